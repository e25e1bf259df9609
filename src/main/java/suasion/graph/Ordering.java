package suasion.graph;

import java.util.Arrays;
import suasion.model.Sorting;

/** Chooses the order of a block's agents. It changes speed, and results only by rounding. */
final class Ordering {
  private Ordering() {}

  /**
   * The members by falling degree: hubs, whose values most rows read, share cache lines, and rows
   * of one length follow each other, which the branch predictor rewards.
   */
  static int[] of(Draft draft, int[] degree) {
    int[] members = draft.members().stream().toArray();
    long[] keys = new long[members.length];
    Arrays.setAll(keys, i -> Integer.MAX_VALUE - (long) degree[members[i]]);
    int[] order = Sorting.sort(keys);
    Arrays.setAll(order, i -> members[order[i]]);
    return order;
  }
}
