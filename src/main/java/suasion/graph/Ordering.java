package suasion.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import suasion.model.Sorting;

/**
 * Chooses the order of a block's agents. It changes speed, and results only by rounding.
 *
 * <p>A sweep waits for memory, so agents are lined up by {@link Communities}, and most values that
 * a row reads lie near it. Each stretch of the line then goes by falling degree: hubs share cache
 * lines, and rows of one length follow each other, which the branch predictor rewards.
 */
final class Ordering {
  private static final int STRETCH = 1 << 12;

  /** The values of fewer agents stay in cache in any order. */
  private static final int FEWEST = 1 << 17;

  private Ordering() {}

  /** The members of a draft, in order. */
  static int[] of(Draft draft, int[] degree) {
    int[] members = draft.members().stream().toArray();
    int[] byDegree = sorted(members, i -> Integer.MAX_VALUE - degree[members[i]]);
    // Among several blocks, the hash that assigns agents tears every community apart.
    if (members.length < FEWEST || draft.share().blocks() > 1) {
      return byDegree;
    }
    int[] place = places(draft, byDegree, degree);
    return sorted(byDegree, i -> place[i] / STRETCH);
  }

  private static int[] places(Draft draft, int[] members, int[] degree) {
    int[] rank = new int[degree.length];
    int[] start = new int[members.length + 1];
    for (int i = 0; i < members.length; i++) {
      rank[members[i]] = i;
      start[i + 1] = start[i] + degree[members[i]];
    }
    int[] next = start.clone();
    int[] neighbours = new int[start[members.length]];
    Pairs pairs = draft.pairs();
    for (int pair = 0; pair < pairs.size(); pair++) {
      int low = rank[pairs.low()[pair]];
      int high = rank[pairs.high()[pair]];
      if (low != high) {
        neighbours[next[low]++] = high;
        neighbours[next[high]++] = low;
      }
    }
    return Communities.places(start, neighbours);
  }

  /** A stable sort of the elements by a key of their position. */
  private static int[] sorted(int[] elements, IntUnaryOperator key) {
    long[] keys = new long[elements.length];
    Arrays.setAll(keys, key::applyAsInt);
    int[] order = Sorting.sort(keys);
    Arrays.setAll(order, i -> elements[order[i]]);
    return order;
  }
}
