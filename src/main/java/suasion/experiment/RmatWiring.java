package suasion.experiment;

import java.util.Arrays;

/**
 * {@link Shape#RMAT}: the recursive matrix of Chakrabarti, Zhan and Faloutsos, with quadrants in
 * the ratio 21 : 3 : 3 : 1, drawn row by row.
 *
 * <p>An agent's code is its row in that matrix. Each 1 in a code makes the row six times emptier,
 * so ranks take the codes in the order of their number of ones. Unlike the plain model, only the
 * triangle of earlier ranks is drawn, and every row gets two edges before any gets more. Otherwise
 * most agents would be isolated or leaves, which cost a solver next to nothing.
 */
final class RmatWiring implements RandomWiring {
  private static final double ROW_RATIO = (3.0 + 1) / (21 + 3);

  // The chance of a 1 in the column's code, in sixteenths: 3 / (21 + 3) and 1 / (3 + 1).
  private static final int SIXTEENTHS_UNDER_ZERO = 2;
  private static final int SIXTEENTHS_UNDER_ONE = 4;

  private final int bits;

  /** Pascal's triangle: {@code choose[n][k]}. */
  private final long[][] choose;

  /** The first rank whose code has so many ones. */
  private final long[] firstRank;

  RmatWiring(int agents) {
    bits = Integer.SIZE - Integer.numberOfLeadingZeros(agents - 1);
    choose = new long[bits + 1][bits + 2];
    for (int n = 0; n <= bits; n++) {
      choose[n][0] = 1;
      for (int k = 1; k <= n; k++) {
        choose[n][k] = choose[n - 1][k - 1] + choose[n - 1][k];
      }
    }
    firstRank = new long[bits + 2];
    for (int ones = 0; ones <= bits; ones++) {
      firstRank[ones + 1] = firstRank[ones] + choose[bits][ones];
    }
  }

  @Override
  public double reach(int level, double scale) {
    if (level == 1 && scale > 0) {
      return (double) firstRank[bits + 1];
    }
    int ones = 0;
    for (double quota = scale; quota >= level && ones <= bits; quota *= ROW_RATIO) {
      ones++;
    }
    return (double) firstRank[ones];
  }

  @Override
  public int[] neighbours(int rank, int quota, RandomStream draws) {
    int row = code(rank);
    int[] neighbours = new int[quota];
    int found = 0;
    while (found < quota) {
      long other = rank(column(row, draws));
      if (other < rank) {
        neighbours[found++] = (int) other;
      }
    }
    // A rank that was drawn twice gives way to the next free one.
    Arrays.sort(neighbours);
    for (int i = 0; i < quota; i++) {
      int lowest = i == 0 ? 0 : neighbours[i - 1] + 1;
      neighbours[i] = Math.min(Math.max(neighbours[i], lowest), rank - quota + i);
    }
    return neighbours;
  }

  private int column(int row, RandomStream draws) {
    int column = 0;
    long random = 0;
    for (int bit = 0; bit < bits; bit++) {
      random = bit % 16 == 0 ? draws.next() : random >>> 4;
      int sixteenths = ((row >>> bit) & 1) == 0 ? SIXTEENTHS_UNDER_ZERO : SIXTEENTHS_UNDER_ONE;
      column |= ((random & 15) < sixteenths ? 1 : 0) << bit;
    }
    return column;
  }

  /** Codes with equally many ones are numbered by the combinatorial number system. */
  private long rank(int code) {
    long index = 0;
    int ones = 0;
    for (int rest = code; rest != 0; rest &= rest - 1) {
      index += choose[Integer.numberOfTrailingZeros(rest)][++ones];
    }
    return firstRank[ones] + index;
  }

  private int code(int rank) {
    int ones = 0;
    while (firstRank[ones + 1] <= rank) {
      ones++;
    }
    long index = rank - firstRank[ones];
    int code = 0;
    for (int bit = bits - 1; ones > 0; bit--) {
      if (choose[bit][ones] <= index) {
        index -= choose[bit][ones--];
        code |= 1 << bit;
      }
    }
    return code;
  }
}
