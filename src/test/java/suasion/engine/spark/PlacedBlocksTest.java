package suasion.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.block.Block;
import suasion.block.Weighting;
import suasion.engine.Field;
import suasion.graph.placement.HubRule;
import suasion.graph.placement.PlacementKind;
import suasion.model.EdgeBatch;

/** Placement, split hubs and the exchange together, against sums taken straight from the edges. */
class PlacedBlocksTest {
  private static final Field EVERY_WEIGHTING = Field.message("operand", Weighting.values());
  private static final int WIDTH = EVERY_WEIGHTING.width();
  private static final HubRule SMALL_HUBS = new HubRule(20);

  /** The last two are large enough to be clustered over several levels, and to have near copies. */
  @ParameterizedTest
  @CsvSource({
    "300, false, 1, AUTO", "300, false, 5, HASH", "300, true, 5, HASH", "300, false, 7, GRAPH",
    "300, true, 3, GRAPH", "6, true, 9, GRAPH", "300000, false, 1, AUTO", "300000, false, 2, GRAPH"
  })
  void blocksHoldEachEdgeOnceAndSumItFromBothEnds(
      int agents, boolean directed, int count, PlacementKind kind) {
    List<int[]> edges = PlacedGraph.groups(agents, 1 + agents / 60, 2 * agents, 0.2);
    for (int agent = 0; agent < Math.min(agents, 3000); agent++) {
      edges.add(new int[] {agent % 3, agent});
      edges.add(new int[] {agent, agent % 2});
    }
    Set<Long> arcs = new HashSet<>();
    for (int[] edge : edges) {
      if (edge[0] != edge[1]) {
        arcs.add(arc(edge[0], edge[1]));
        arcs.add(directed ? arc(edge[0], edge[1]) : arc(edge[1], edge[0]));
      }
    }
    List<Block> blocks = PlacedGraph.of(edges, directed, count, SMALL_HUBS, kind).blocks();

    assertThat(swept(blocks, agents)).isEqualTo(sums(arcs, agents, directed));
    assertThat(
            blocks.stream()
                .map(Block::edges)
                .flatMapToLong(PlacedBlocksTest::arcs)
                .sorted()
                .toArray())
        .isEqualTo(
            arcs.stream()
                .mapToLong(arc -> arc)
                .filter(arc -> directed || arc >> 32 < (int) arc)
                .sorted()
                .toArray());
    assertThat(blocks.stream().anyMatch(block -> block.routing().hubRows().hub().length > 0))
        .isEqualTo(count > 1 && agents > 6);
    assertThat(blocks.get(0).routing().copies().size() > 0).isEqualTo(agents > 300);
  }

  @Test
  void communitiesStayTogetherInEvenBlocks() {
    List<int[]> edges = PlacedGraph.groups(20_000, 200, 60_000, 0.1);
    PlacedGraph hashed = PlacedGraph.of(edges, false, 8, SMALL_HUBS, PlacementKind.HASH);
    PlacedGraph placed = PlacedGraph.of(edges, false, 8, SMALL_HUBS, PlacementKind.AUTO);
    assertThat(placed.placement()).isEqualTo(PlacementKind.GRAPH);
    assertThat(placed.ghosts()).isLessThan(hashed.ghosts() / 4);
    assertThat(placed.imbalance()).isLessThan(1.1);
  }

  @Test
  void aDenseRandomGraphIsLeftToTheHash() {
    List<int[]> edges = PlacedGraph.groups(2_000, 1, 200_000, 1);
    assertThat(PlacedGraph.of(edges, false, 8, new HubRule(1000), PlacementKind.AUTO).placement())
        .isEqualTo(PlacementKind.HASH);
  }

  @ParameterizedTest
  @CsvSource({"HASH", "GRAPH"})
  void aStarFillsNoBlockAndSendsTwoValuesForEach(PlacementKind kind) {
    List<int[]> edges = IntStream.range(1, 20_000).mapToObj(leaf -> new int[] {0, leaf}).toList();
    PlacedGraph star = PlacedGraph.of(edges, false, 8, HubRule.of(20_000, 20_000, 8), kind);
    assertThat(star.imbalance()).isLessThan(1.1);
    assertThat(star.ghosts()).isEqualTo(2 * 7);
  }

  private static long arc(long source, long target) {
    return source << 32 | target;
  }

  private static LongStream arcs(EdgeBatch batch) {
    return IntStream.range(0, batch.size())
        .mapToLong(row -> arc(batch.sources().key(row), batch.targets().key(row)));
  }

  /** Whole numbers, so that sums in any order are exact. */
  private static double value(long agent, int lane) {
    return (agent * 31 + lane) % 101;
  }

  private static double[] sums(Set<Long> arcs, int agents, boolean directed) {
    double[] sums = new double[WIDTH * agents];
    for (long arc : arcs) {
      int source = (int) (arc >> 32);
      int target = (int) arc;
      double weight = PlacedGraph.weight(source, target, directed);
      double back =
          arcs.contains(arc(target, source)) ? PlacedGraph.weight(target, source, directed) : 0;
      sums[WIDTH * source] += weight * value(target, 0);
      sums[WIDTH * target + 1] += weight * value(source, 1);
      sums[WIDTH * source + 2] += weight * back * value(target, 2);
      sums[WIDTH * source + 3] += value(target, 3);
    }
    return sums;
  }

  private static double[] swept(List<Block> blocks, int agents) {
    List<double[]> operands = new ArrayList<>();
    List<List<byte[]>> inboxes =
        blocks.stream().<List<byte[]>>map(block -> new ArrayList<>()).toList();
    for (Block block : blocks) {
      double[] operand =
          IntStream.range(0, WIDTH * block.to())
              .mapToDouble(at -> value(block.ids().key(at / WIDTH), at % WIDTH))
              .toArray();
      Exchange.pack(operands.size(), block, operand, EVERY_WEIGHTING)
          .forEach(message -> inboxes.get(Exchange.receiver(message)).add(message));
      operands.add(operand);
    }
    double[] sums = new double[WIDTH * agents];
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      Exchange.withGhosts(
          block.routing(),
          operands.get(b),
          WIDTH,
          inboxes.get(b),
          all -> {
            for (int at = 0; at < WIDTH * block.to(); at++) {
              sums[WIDTH * (int) block.ids().key(at / WIDTH) + at % WIDTH] =
                  Weighting.values()[at % WIDTH].sum(
                      block.listens(), block.listeners(), at / WIDTH, all, WIDTH, at % WIDTH);
            }
          });
    }
    return sums;
  }
}
