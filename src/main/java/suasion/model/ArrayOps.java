package suasion.model;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** Makes and rearranges arrays of primitives. */
public final class ArrayOps {
  private ArrayOps() {}

  public static int[] ints(int size, IntUnaryOperator element) {
    int[] values = new int[size];
    Arrays.setAll(values, element);
    return values;
  }

  public static long[] longs(int size, IntToLongFunction element) {
    long[] values = new long[size];
    Arrays.setAll(values, element);
    return values;
  }

  public static double[] doubles(int size, IntToDoubleFunction element) {
    double[] values = new double[size];
    Arrays.setAll(values, element);
    return values;
  }

  public static double[] concat(List<double[]> columns) {
    long size = columns.stream().mapToLong(column -> column.length).sum();
    DoubleBuffer joined = DoubleBuffer.allocate(Math.toIntExact(size));
    columns.forEach(joined::put);
    return joined.array();
  }

  /** The elements at the given rows, in the given order. */
  public static int[] gather(int[] column, int[] rows) {
    int[] selected = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = column[rows[i]];
    }
    return selected;
  }

  public static double[] gather(double[] column, int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = column[rows[i]];
    }
    return selected;
  }

  public static long[] gather(long[] column, int[] rows) {
    return longs(rows.length, i -> column[rows[i]]);
  }

  /** Turns the lengths of runs, each one place to the right, into where each run starts. */
  public static void accumulate(int[] counts, int first) {
    counts[0] = first;
    for (int i = 1; i < counts.length; i++) {
      counts[i] = Math.addExact(counts[i], counts[i - 1]);
    }
  }

  /** For each number below {@code count}, the places that hold it, in order. -1 is skipped. */
  public static int[][] placesOf(int[] numbers, int count) {
    int[] sizes = new int[count + 1];
    for (int number : numbers) {
      sizes[number + 1]++;
    }
    int[][] places = new int[count + 1][];
    Arrays.setAll(places, i -> new int[sizes[i]]);
    for (int place = numbers.length - 1; place >= 0; place--) {
      places[numbers[place] + 1][--sizes[numbers[place] + 1]] = place;
    }
    return Arrays.copyOfRange(places, 1, count + 1);
  }

  /** How many values of a rising array are less than this one. */
  public static int countBelow(int[] rising, int value) {
    int low = 0;
    for (int left = rising.length; left > 0; left /= 2) {
      // The sign of the difference decides. A test would be mispredicted half the time.
      int below = (int) (((long) rising[low + left / 2] - value) >> Integer.SIZE);
      low += below & (left - left / 2);
    }
    return low;
  }

  /**
   * The first place from {@code from} to {@code to - 1} that passes a test which all later ones
   * pass too, or else {@code to}. Its probes start near {@code from}, at doubling distances.
   */
  public static int gallop(int from, int to, IntPredicate test) {
    int low = from;
    int high = to;
    for (int stride = 0; low < high; stride = Math.min(2 * stride + 1, high - low)) {
      int probe = low + Math.min(stride, (high - low) / 2);
      if (test.test(probe)) {
        high = probe;
      } else {
        low = probe + 1;
      }
    }
    return low;
  }
}
