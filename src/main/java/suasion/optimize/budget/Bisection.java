package suasion.optimize.budget;

import java.io.Serializable;

/**
 * The bisection of the paper's Algorithm 2, many ways at once: finds where a falling function S(λ)
 * meets a limit, with one aggregate for each whole grid of λ.
 */
final class Bisection {
  private static final long TOP = Double.doubleToLongBits(1e200);
  private static final long WIDEST = 128 * Grid.OCTAVE;
  private static final int WIDENING = 8;

  /** Far more than any bracket needs. One that is left wide still has a feasible end. */
  private static final int MOST_ROUNDS = 200;

  /** A smooth function's root lies within this fraction of the bracket from the secant's. */
  private static final int SECANT_WINDOW = 8;

  /** A function this close below the limit has met it. */
  private static final double MET = 1e-11;

  /** A sum over the variables that falls to 0 as λ grows. */
  interface FallingSum {
    /** S at each point of the grid, and then S(0). */
    double[] at(Grid grid);
  }

  /**
   * How fast to narrow the bracket.
   *
   * @param span the width of the first grid, in bit patterns
   * @param smooth whether a secant predicts the root well
   */
  record Pace(int cells, long span, boolean smooth) {}

  /** S(low) is above the limit and S(high) is not; both are 0 if S(0) is within it. */
  record Bracket(double low, double high, double atLow, double atHigh) implements Serializable {
    /** The share of the low end in a mix of the two whose sums average to the limit. */
    double mix(double limit) {
      return atLow > atHigh ? (limit - atHigh) / (atLow - atHigh) : 0;
    }
  }

  private Bisection() {}

  /** The grid that {@link #find} asks about first. */
  static Grid firstGrid(Pace pace, double guess) {
    return around(Math.min(TOP, Double.doubleToLongBits(guess)), pace.span(), 0, TOP, pace);
  }

  private static Grid around(long centre, long span, long low, long high, Pace pace) {
    return Grid.covering(
        Math.max(low, Math.min(centre - span / 2, high - span)), span, pace.cells());
  }

  /** Narrows the bracket from a guess until its ends are {@code resolution} patterns apart. */
  static Bracket find(FallingSum sum, Pace pace, double limit, double guess, long resolution) {
    long low = 0;
    long high = TOP;
    double atLow = 0;
    double atHigh = 0;
    long span = pace.span();
    long centre = Math.min(TOP, Double.doubleToLongBits(guess));
    for (int round = 0;
        round < MOST_ROUNDS && high - low > resolution && atHigh < limit * (1 - MET);
        round++) {
      span = Math.max(2, Math.min(span, Math.min(WIDEST, high - low)));
      Grid grid = around(centre, span, low, high, pace);
      double[] values = sum.at(grid);
      double unconstrained = values[grid.points()];
      if (unconstrained <= limit) {
        return new Bracket(0, 0, unconstrained, unconstrained);
      }
      atLow = low == 0 ? unconstrained : atLow;
      for (int j = 0; j < grid.points() && grid.bits(j) < high; j++) {
        if (grid.bits(j) > low && values[j] > limit) {
          low = grid.bits(j);
          atLow = values[j];
        } else if (grid.bits(j) > low) {
          high = grid.bits(j);
          atHigh = values[j];
        }
      }
      if (low == 0 || high == TOP) {
        span *= WIDENING;
        centre = low == 0 ? high - Math.min(span, WIDEST) / 2 : low + Math.min(span, WIDEST) / 2;
      } else {
        boolean trusted =
            pace.smooth() && high - low <= Math.min(Grid.OCTAVE / 4, 1L << grid.shift());
        span = trusted ? (high - low) / SECANT_WINDOW : high - low;
        centre = low + (long) ((double) (high - low) * (atLow - limit) / (atLow - atHigh));
      }
    }
    return new Bracket(Double.longBitsToDouble(low), Double.longBitsToDouble(high), atLow, atHigh);
  }
}
