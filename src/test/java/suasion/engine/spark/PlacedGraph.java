package suasion.engine.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import suasion.TestSpark;
import suasion.block.Block;
import suasion.graph.BuiltBlock;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.HashShare;
import suasion.graph.placement.HubRule;
import suasion.graph.placement.PlacementKind;
import suasion.graph.shipment.PlacedBlocks;
import suasion.model.EdgeBatch;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.Workers;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** A test graph in blocks, placed on threads. Agents are 0, 1, ..., and an edge is a pair. */
record PlacedGraph(List<BuiltBlock> built, PlacementKind placement) {
  /** Groups of like size whose ids interleave, with a share of the edges between groups. */
  static List<int[]> groups(int agents, int groups, int edges, double between) {
    SplittableRandom random = new SplittableRandom(agents);
    List<int[]> pairs = new ArrayList<>();
    while (pairs.size() < edges) {
      int one = random.nextInt(agents);
      int other = random.nextInt(agents);
      int sameGroup = other - other % groups + one % groups;
      pairs.add(new int[] {one, random.nextDouble() < between ? other : sameGroup % agents});
    }
    return pairs;
  }

  /** Depends on the direction, so that a transposed entry shows. */
  static double weight(int source, int target, boolean directed) {
    return directed ? 1 + (3 * source + target) % 7 : 1 + (source + target) % 5;
  }

  static PlacedGraph of(
      List<int[]> edges, boolean directed, int blocks, HubRule hubs, PlacementKind wanted) {
    Parts<Draft> drafts =
        Parts.inProcess(
            TestSpark.host(),
            IntStream.range(0, blocks)
                .mapToObj(block -> draft(edges, directed, new HashShare(block, blocks)))
                .toList());
    try (Scope scope = new Scope()) {
      PlacedBlocks placed = PlacedBlocks.of(drafts, hubs, wanted, scope);
      return new PlacedGraph(placed.blocks().collect(), placed.placement());
    }
  }

  List<Block> blocks() {
    return built.stream().map(BuiltBlock::block).toList();
  }

  long ghosts() {
    return blocks().stream().mapToLong(block -> block.routing().ghosts()).sum();
  }

  double imbalance() {
    var work = blocks().stream().mapToLong(Block::fullWork).summaryStatistics();
    return work.getMax() / work.getAverage();
  }

  private static Draft draft(List<int[]> edges, boolean directed, HashShare share) {
    List<int[]> own =
        edges.stream()
            .filter(
                edge ->
                    Hashes.owner(edge[0], share.blocks()) == share.block()
                        || Hashes.owner(edge[1], share.blocks()) == share.block())
            .toList();
    EdgeBatch batch =
        new EdgeBatch(
            Ids.of(own.stream().mapToLong(edge -> edge[0]).toArray()),
            Ids.of(own.stream().mapToLong(edge -> edge[1]).toArray()),
            own.stream().mapToDouble(edge -> weight(edge[0], edge[1], directed)).toArray(),
            Ids.of());
    GraphRules rules = new GraphRules(directed, false, false, false, true, 0.5, 0.5);
    return Draft.of(share, rules, List::of, () -> List.of(batch), Workers.SERIAL);
  }
}
