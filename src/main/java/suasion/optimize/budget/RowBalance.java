package suasion.optimize.budget;

import suasion.model.Hashes;

/**
 * One row's part of a {@link RowProjection}. Each variable wants the change {@code rate · (centre -
 * level)}, less a threshold and within its room. This finds the level at which the changes add up
 * to 0. Their sum falls with the level, and is linear between the variables' breakpoints.
 */
final class RowBalance {
  /** A sum or a change below this share of what it is made of is nothing but rounding. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_PASSES = 200;

  private double[] centre = new double[0];
  private double[] rate = centre;
  private double[] up = centre;
  private double[] down = centre;
  private double[] change = centre;
  private int size;
  private double threshold;

  /** The root lies between these levels. */
  private double low;

  private double high;

  /** Of the changes at the last level: those up, those down, and their fall as the level rises. */
  private double gained;

  private double lost;
  private double slope;

  /** Starts a row of so many variables. */
  void open(int variables, double itsThreshold) {
    if (centre.length < variables) {
      centre = new double[2 * variables];
      rate = new double[centre.length];
      up = new double[centre.length];
      down = new double[centre.length];
      change = new double[centre.length];
    }
    size = 0;
    threshold = itsThreshold;
    low = Double.POSITIVE_INFINITY;
    high = Double.NEGATIVE_INFINITY;
  }

  void add(double itsCentre, double itsRate, double roomUp, double roomDown) {
    centre[size] = itsCentre;
    rate[size] = itsRate;
    up[size] = roomUp;
    down[size++] = roomDown;
    low = roomDown > 0 && itsCentre + threshold < low ? itsCentre + threshold : low;
    high = roomUp > 0 && itsCentre - threshold > high ? itsCentre - threshold : high;
  }

  /** Whether some variable wants to gain at a level at which another wants to lose. */
  boolean moves() {
    return low < high;
  }

  /**
   * For a row that moves: Newton's method from a guess, or else a breakpoint. Returns the level.
   */
  double solve(double guess) {
    double level = low < guess && guess < high ? guess : (low + high) / 2;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      evaluate(level);
      double sum = gained - lost;
      if (Math.abs(sum) <= ROUNDING * lost) {
        break;
      }
      low = sum > 0 ? level : low;
      high = sum > 0 ? high : level;
      double newton = level + sum / slope;
      double next = low < newton && newton < high ? newton : breakpoint(pass);
      if (newton == level || !(low < next && next < high)) {
        break;
      }
      level = next;
    }
    return level;
  }

  /** A variable's change, with the larger side scaled down so that the sum is 0 to rounding. */
  double change(int variable) {
    double wanted = change[variable];
    double side = wanted > 0 ? gained : lost;
    double other = wanted > 0 ? lost : gained;
    return side - other > 4 * Math.ulp(side) ? wanted * (other / side) : wanted;
  }

  private void evaluate(double level) {
    gained = 0;
    lost = 0;
    slope = 0;
    for (int i = 0; i < size; i++) {
      double offset = centre[i] - level;
      double wanted = rate[i] * (Math.abs(offset) - threshold);
      double room = offset > 0 ? up[i] : down[i];
      double moved = wanted >= room ? room : wanted > ROUNDING * room ? wanted : 0;
      slope += wanted >= 0 && wanted < room ? rate[i] : 0;
      gained += offset > 0 ? moved : 0;
      lost += offset > 0 ? 0 : moved;
      change[i] = offset > 0 ? moved : -moved;
    }
  }

  /** Any breakpoint between the two levels, as for a quickselect, or else their middle. */
  private double breakpoint(int pass) {
    int first = Math.floorMod(Hashes.mix(pass + 1), size);
    for (int step = 0; step < size; step++) {
      int i = first + step < size ? first + step : first + step - size;
      // The middle of a variable's sloping stretch gives Newton's method a slope to work with.
      double gaining = within(centre[i] - threshold - up[i] / rate[i], centre[i] - threshold);
      double losing = within(centre[i] + threshold, centre[i] + threshold + down[i] / rate[i]);
      if (!Double.isNaN(gaining) || !Double.isNaN(losing)) {
        return Double.isNaN(gaining) ? losing : gaining;
      }
    }
    return (low + high) / 2;
  }

  /**
   * The middle of a stretch that lies between the two levels, or an end of it that does, or NaN.
   */
  private double within(double from, double to) {
    boolean starts = low < from && from < high;
    boolean ends = low < to && to < high;
    return starts && ends ? (from + to) / 2 : starts ? from : ends ? to : Double.NaN;
  }
}
