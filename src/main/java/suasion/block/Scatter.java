package suasion.block;

import java.io.Serializable;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/**
 * A fixed list of copies from one array to another. It reads its source from front to back, which
 * memory serves several times faster than the same reads in any other order.
 *
 * @param source rising
 */
public record Scatter(int[] source, int[] target) implements Serializable {

  /** Fills the places 0, 1, ... of the target from these places of the source. */
  public static Scatter gathering(int[] places) {
    int[] target = Sorting.order(places);
    return new Scatter(ArrayOps.gather(places, target), target);
  }

  public int size() {
    return source.length;
  }

  /** Makes the copies whose sources are {@code from} to {@code to - 1}, for interleaved vectors. */
  public void copy(double[] values, double[] copies, int width, int from, int to) {
    int end = ArrayOps.countBelow(source, to);
    if (width == 2) {
      copyPairs(values, copies, ArrayOps.countBelow(source, from), end);
      return;
    }
    for (int lane = 0; lane < width; lane++) {
      for (int i = ArrayOps.countBelow(source, from); i < end; i++) {
        copies[width * target[i] + lane] = values[width * source[i] + lane];
      }
    }
  }

  private void copyPairs(double[] values, double[] copies, int first, int end) {
    for (int i = first; i < end; i++) {
      copies[2 * target[i]] = values[2 * source[i]];
      copies[2 * target[i] + 1] = values[2 * source[i] + 1];
    }
  }
}
