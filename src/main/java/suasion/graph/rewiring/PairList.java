package suasion.graph.rewiring;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.graph.IdIndex;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.Sorting;

/**
 * The pairs that meet one block, each once, by the block's columns. An agent of another block whom
 * no edge had brought here gets a column after the block's own.
 */
final class PairList {
  final PairTally tally;
  private final Block block;
  private final PairUse use;
  private final IdIndex columns;

  /** The block that owns each column's agent. It grows with the columns. */
  private int[] owners;

  private final int[] sources;
  private final int[] targets;
  private final double[] weights;
  private final double[] costs;
  private int rows;

  /** The rows that are taken, in the order of their sources and then their targets. */
  private final int[] taken;

  PairList(Block block, int number, List<Pairs> inbox, PairUse use) {
    this.block = block;
    this.use = use;
    tally = new PairTally(use);
    int most = inbox.stream().mapToInt(Pairs::size).sum();
    int[] importStart = block.routing().importStart();
    columns = IdIndex.of(block.ids(), most == 0 ? 0 : block.ids().size());
    owners =
        ArrayOps.ints(
            block.ids().size(),
            column ->
                column < block.to() ? number : ArrayOps.countBelow(importStart, column + 1) - 1);
    sources = new int[most];
    targets = new int[most];
    weights = new double[most];
    costs = new double[most];
    inbox.forEach(pairs -> IntStream.range(0, pairs.size()).forEach(row -> read(pairs, row)));
    taken = takeEachOnce();
  }

  /** An id for each column, old and new. */
  Ids ids() {
    return rows == 0 ? block.ids() : columns.ids();
  }

  int owner(int column) {
    return owners[column];
  }

  int size() {
    return taken.length;
  }

  int source(int pair) {
    return sources[taken[pair]];
  }

  int target(int pair) {
    return targets[taken[pair]];
  }

  double weight(int pair) {
    return weights[taken[pair]];
  }

  double cost(int pair) {
    return costs[taken[pair]];
  }

  private void read(Pairs pairs, int row) {
    Ids[] ends = pairs.ends();
    if (!pairs.isKnown(row)) {
      tally.passOver(PairTally.Fate.UNKNOWN_ID, ends[0].text(row), ends[1].text(row));
      return;
    }
    if (use == PairUse.NEW_LINKS && ends[0].same(row, ends[1], row)) {
      tally.passOver(PairTally.Fate.SELF_LINK, ends[0].text(row), ends[1].text(row));
      return;
    }
    long byKey = Long.compare(ends[0].key(row), ends[1].key(row));
    boolean falling = (byKey != 0 ? byKey : ends[0].text(row).compareTo(ends[1].text(row))) > 0;
    int first = use == PairUse.NEW_LINKS && block.symmetric() && falling ? 1 : 0;
    sources[rows] = column(pairs, first, row);
    targets[rows] = column(pairs, 1 - first, row);
    weights[rows] = pairs.weights()[row];
    costs[rows++] = pairs.costs()[row];
  }

  private int column(Pairs pairs, int end, int row) {
    int column = columns.add(pairs.ends()[end], row);
    owners = column < owners.length ? owners : Arrays.copyOf(owners, 2 * column);
    owners[column] = pairs.owners()[end][row];
    return column;
  }

  /**
   * Of a pair's rows it takes the heaviest, and of those the cheapest, in whatever order they came.
   */
  private int[] takeEachOnce() {
    Ids ids = ids();
    long[] keys = ArrayOps.longs(rows, row -> (long) sources[row] << Integer.SIZE | targets[row]);
    int[] order = Sorting.sort(keys);
    IntStream.Builder kept = IntStream.builder();
    for (int at = 0; at < rows; at++) {
      int best = order[at];
      for (; at + 1 < rows && keys[at + 1] == keys[at]; at++) {
        int row = order[at + 1];
        count(PairTally.Fate.REPEAT, row, ids);
        boolean better =
            weights[row] == weights[best] ? costs[row] < costs[best] : weights[row] > weights[best];
        best = better ? row : best;
      }
      boolean present = block.hasEntry(sources[best], targets[best]);
      if (present == (use == PairUse.PRESENT_ENTRIES)) {
        kept.add(best);
        count(PairTally.Fate.TAKEN, best, ids);
      } else {
        count(present ? PairTally.Fate.PRESENT : PairTally.Fate.ABSENT, best, ids);
      }
    }
    return kept.build().toArray();
  }

  /** Both ends' blocks see a row, and the source's counts it. */
  private void count(PairTally.Fate fate, int row, Ids ids) {
    if (sources[row] >= block.to()) {
      return;
    }
    if (fate == PairTally.Fate.TAKEN) {
      tally.take(
          Hashes.combine(ids.key(sources[row]), ids.key(targets[row])), weights[row], costs[row]);
    } else {
      tally.passOver(fate, ids.text(sources[row]), ids.text(targets[row]));
    }
  }
}
