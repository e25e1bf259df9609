package suasion.fit.statistics;

import org.apache.commons.math3.distribution.NormalDistribution;
import suasion.model.ArrayOps;

/**
 * The standard normal distribution by linear interpolation, to about six decimals. The library's
 * functions, which fill the table, are too slow for the innermost loop of a fit.
 */
public final class NormalTable {
  /** Beyond this many standard deviations nothing is left. */
  public static final double REACH = 7;

  private static final int PER_UNIT = 128;
  private static final int SIZE = (int) (2 * REACH * PER_UNIT) + 2;
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final double[] BELOW =
      ArrayOps.doubles(SIZE, i -> NORMAL.cumulativeProbability((double) i / PER_UNIT - REACH));
  private static final double[] DENSITY =
      ArrayOps.doubles(SIZE, i -> NORMAL.density((double) i / PER_UNIT - REACH));

  private NormalTable() {}

  /** The nearest point that the table holds. The other methods take only such points. */
  public static double clamp(double z) {
    return z > -REACH ? (z < REACH ? z : REACH) : -REACH;
  }

  public static double below(double z) {
    return read(BELOW, z);
  }

  public static double density(double z) {
    return read(DENSITY, z);
  }

  private static double read(double[] table, double z) {
    double at = (z + REACH) * PER_UNIT;
    int cell = (int) at;
    return table[cell] + (at - cell) * (table[cell + 1] - table[cell]);
  }
}
