package suasion.fit.statistics;

/** The numbers from {@code low} to {@code high}. */
public record Interval(double low, double high) {
  /** The 95th percentile of the standard normal distribution. */
  private static final double NORMAL_END = 1.6448536269514722;

  public double width() {
    return high - low;
  }

  /** The middle of one of so many equal cells. */
  public double middle(int cell, int cells) {
    return low + (cell + 0.5) * width() / cells;
  }

  /** A 90% interval, widened by an independent normal error of the given variance. */
  public Interval blurred(double variance) {
    double half = width() / 2;
    double more = Math.sqrt(half * half + NORMAL_END * NORMAL_END * variance) - half;
    return new Interval(low - more, high + more);
  }

  /** All that the interval passes over when it is shifted by this much. */
  public Interval swept(double shift) {
    return new Interval(low + Math.min(0, shift), high + Math.max(0, shift));
  }
}
