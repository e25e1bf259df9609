package suasion.fit;

import java.util.List;
import suasion.fit.estimate.Estimator;
import suasion.fit.statistics.Interval;

/** Some rows of the table that a fit writes, without their ids. */
public record EstimateColumns(
    double[] opinion,
    double[] resistance,
    double[] low,
    double[] high,
    double[] inertia,
    double[] observations) {
  /** The table's names for them. The last holds whole numbers. */
  public static final List<String> NAMES =
      List.of(
          "opinion", "resistance", "resistance_low", "resistance_high", "inertia", "observations");

  /** The probability of the intervals. */
  static final double PROBABILITY = 0.9;

  /** That of a uniform distribution. */
  private static final Interval IGNORANCE = new Interval(0.05, 0.95);

  static EstimateColumns of(double[][] values) {
    return new EstimateColumns(values[0], values[1], values[2], values[3], values[4], values[5]);
  }

  /** The interval is stretched to hold the resistance. */
  void setResistance(int row, double value, Interval interval) {
    double least = Math.min(value, Estimator.LEAST_RESISTANCE);
    resistance[row] = value;
    low[row] = Math.max(least, Math.min(value, interval.low()));
    high[row] = Math.min(1, Math.max(value, interval.high()));
  }

  /**
   * The population's mean, for an agent whose data say nothing. Nor is there any evidence that such
   * agents are like the others, so the interval is that of complete ignorance.
   */
  void setUnknownResistance(int row, double mean) {
    setResistance(row, Math.max(Estimator.LEAST_RESISTANCE, mean), IGNORANCE);
  }
}
