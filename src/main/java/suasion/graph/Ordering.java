package suasion.graph;

import java.util.function.IntUnaryOperator;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/**
 * Chooses the order of a block's agents. It changes speed, and results only by rounding.
 *
 * <p>A sweep waits for memory, so agents are lined up by community, and most values that a row
 * reads lie near it. Each <i>stretch</i> of the line then goes by falling degree: hubs share cache
 * lines, and rows of one length follow each other, which the branch predictor rewards. In a
 * directed graph it goes by {@link FlowOrder} instead, which lets the solver take fewer sweeps.
 */
public final class Ordering {
  /** The agents of a stretch, whose values fit a core's own cache. */
  public static final int STRETCH = 1 << 12;

  /** The values of fewer agents stay in cache in any order. */
  public static final int FEWEST = 1 << 17;

  /** Rows of this length or more need no order among them, which saves passes of the sort. */
  private static final int LONG_ROW = 2047;

  private Ordering() {}

  /** The order that sorts by stretch, and within one by falling degree. Ties keep their order. */
  public static int[] byStretchAndDegree(int[] stretch, int[] degree) {
    long[] keys = new long[stretch.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) stretch[i] << Integer.SIZE | Math.max(0, LONG_ROW - degree[i]);
    }
    return Sorting.sort(keys);
  }

  /** The order that sorts by stretch, and within one by a rank that is not negative. */
  public static int[] byStretch(int[] stretch, IntUnaryOperator rank) {
    return Sorting.sort(
        ArrayOps.longs(
            stretch.length, i -> (long) stretch[i] << Integer.SIZE | rank.applyAsInt(i)));
  }
}
