package suasion.model;

import java.util.Arrays;

/** Orders for primitive columns, found without boxing. */
public final class Sorting {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private static final int SHORT_RANGE = 48;

  private Sorting() {}

  /**
   * Sorts the keys in place, as unsigned numbers, and returns where each came from. A stable radix
   * sort that skips the bits on which all keys agree.
   */
  public static int[] sort(long[] keys) {
    long varying = 0;
    for (long key : keys) {
      varying |= key ^ keys[0];
    }
    long[] current = keys;
    long[] next = new long[keys.length];
    int[] origin = new int[keys.length];
    int[] nextOrigin = new int[keys.length];
    for (int i = 0; i < origin.length; i++) {
      origin[i] = i;
    }
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      varying &= ~((long) DIGIT_MASK << shift);
      distribute(current, origin, shift, next, nextOrigin);
      long[] spareKeys = current;
      current = next;
      next = spareKeys;
      int[] spareOrigin = origin;
      origin = nextOrigin;
      nextOrigin = spareOrigin;
    }
    System.arraycopy(current, 0, keys, 0, keys.length);
    return origin;
  }

  /** The order that sorts numbers that are not negative. Ties keep their order. */
  public static int[] order(int[] numbers) {
    long[] keys = new long[numbers.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = numbers[i];
    }
    return sort(keys);
  }

  /** A key for {@link #sort} that is in the order of the numbers. */
  public static long key(double number) {
    long bits = Double.doubleToLongBits(number);
    return bits < 0 ? ~bits : bits | Long.MIN_VALUE;
  }

  /** Sorts a range of keys that are not negative, and their values with them if there are any. */
  public static void sortRange(int[] keys, double[] values, int from, int to) {
    if (values.length == 0) {
      Arrays.sort(keys, from, to);
      return;
    }
    if (to - from > SHORT_RANGE) {
      sortLongRange(keys, values, from, to);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      int key = keys[i];
      double value = values[i];
      int at = i;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        values[at] = values[at - 1];
      }
      keys[at] = key;
      values[at] = value;
    }
  }

  private static void sortLongRange(int[] keys, double[] values, int from, int to) {
    long[] tagged = new long[to - from];
    for (int i = 0; i < tagged.length; i++) {
      tagged[i] = (long) keys[from + i] << 31 | i;
    }
    Arrays.sort(tagged);
    double[] unsorted = Arrays.copyOfRange(values, from, to);
    for (int i = 0; i < tagged.length; i++) {
      keys[from + i] = (int) (tagged[i] >>> 31);
      values[from + i] = unsorted[(int) tagged[i] & Integer.MAX_VALUE];
    }
  }

  /** The first {@code count} rows in the order of {@link #compare}. */
  public static int[] byId(Ids ids, int count) {
    long[] keys = ArrayOps.longs(count, row -> ids.key(row) ^ Long.MIN_VALUE);
    int[] order = sort(keys);
    for (int i = 1; i < count; i++) {
      for (int j = i;
          j > 0 && keys[j] == keys[j - 1] && compare(ids, order[j - 1], order[j]) > 0;
          j--) {
        int row = order[j];
        order[j] = order[j - 1];
        order[j - 1] = row;
      }
    }
    return order;
  }

  /** A total order on ids, the same everywhere: by key, and by text where keys collide. */
  public static int compare(Ids ids, int row, int otherRow) {
    int byKey = Long.compare(ids.key(row), ids.key(otherRow));
    return byKey != 0 ? byKey : ids.text(row).compareTo(ids.text(otherRow));
  }

  /** The position of each element of a permutation. */
  public static int[] invert(int[] order) {
    int[] position = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      position[order[i]] = i;
    }
    return position;
  }

  private static void distribute(
      long[] keys, int[] origin, int shift, long[] next, int[] nextOrigin) {
    int[] start = new int[DIGIT_MASK + 2];
    for (long key : keys) {
      start[((int) (key >>> shift) & DIGIT_MASK) + 1]++;
    }
    ArrayOps.accumulate(start, 0);
    for (int i = 0; i < keys.length; i++) {
      int to = start[(int) (keys[i] >>> shift) & DIGIT_MASK]++;
      next[to] = keys[i];
      nextOrigin[to] = origin[i];
    }
  }
}
