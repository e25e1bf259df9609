package suasion.job.command;

import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Links;
import suasion.io.table.RowBatch;
import suasion.io.table.TypedTable;
import suasion.load.LoadedGraph;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.report.EdgeChanges;

/**
 * The edges that a finished plan has changed: their table, and the report's share of it.
 *
 * @param reversed whether the user's tables have the listener as the target
 */
record EdgeResults(LoadedGraph graph, boolean reversed) {
  /** Changed entries of a block, with the user's source and target. */
  private record Changed(Ids sources, Ids targets, double[] before, double[] after) {}

  TypedTable table() {
    boolean flip = reversed;
    return TypedTable.of(
        graph.blocks().map(block -> rows(changed(block, flip))),
        List.of("source", "target"),
        graph.facts().idType(),
        List.of("weight_before", "weight_after"));
  }

  EdgeChanges digest() {
    boolean flip = reversed;
    return graph
        .blocks()
        .map(block -> digest(changed(block, flip)))
        .reduce(part -> part, EdgeChanges::merge);
  }

  private static Changed changed(Block block, boolean reversed) {
    Links links = block.listens();
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder places = IntStream.builder();
    for (int agent = block.from(); agent < block.to(); agent++) {
      for (int entry = links.start()[agent]; entry < links.start()[agent + 1]; entry++) {
        if (block.isChanged(agent, entry)
            && (!block.symmetric()
                || Sorting.compare(block.ids(), agent, links.column()[entry]) < 0)) {
          rows.add(agent);
          places.add(entry);
        }
      }
    }
    int[] entries = places.build().toArray();
    Ids listeners = block.ids().select(rows.build().toArray());
    Ids speakers = block.ids().select(ArrayOps.gather(links.column(), entries));
    return new Changed(
        reversed ? speakers : listeners,
        reversed ? listeners : speakers,
        ArrayOps.doubles(entries.length, i -> block.wired().given().weight(entries[i])),
        ArrayOps.gather(links.weights(), entries));
  }

  /** In the order of their sources, and then of their targets. */
  private static RowBatch rows(Changed edges) {
    int[] byTarget = Sorting.byId(edges.targets, edges.after.length);
    int[] order =
        ArrayOps.gather(byTarget, Sorting.byId(edges.sources.select(byTarget), byTarget.length));
    return RowBatch.of(
        List.of(edges.sources.select(order), edges.targets.select(order)),
        ArrayOps.gather(edges.before, order),
        ArrayOps.gather(edges.after, order));
  }

  private static EdgeChanges digest(Changed edges) {
    return EdgeChanges.of(edges.sources, edges.targets, edges.before, edges.after);
  }
}
