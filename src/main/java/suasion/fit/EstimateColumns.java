package suasion.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import suasion.fit.estimate.Estimator;
import suasion.fit.statistics.Interval;
import suasion.model.OptionalColumn;

/**
 * Some rows of the table that a fit writes, without their ids.
 *
 * @param draws the columns from which {@code --draws} draws, as in {@link OptionalColumn#DRAWS}
 */
public record EstimateColumns(
    double[] opinion,
    double[] resistance,
    double[] low,
    double[] high,
    double[] inertia,
    double[] observations,
    double[][] draws) {
  /** The table's names for them. Only the observations are whole numbers. */
  public static final List<String> NAMES =
      Stream.concat(
              Stream.of(
                  "opinion",
                  "resistance",
                  "resistance_low",
                  "resistance_high",
                  "inertia",
                  "observations"),
              OptionalColumn.DRAWS.stream().map(OptionalColumn::label))
          .toList();

  /** The probability of the intervals. */
  static final double PROBABILITY = 0.9;

  /** That of a uniform distribution. */
  private static final Interval IGNORANCE = new Interval(0.05, 0.95);

  static EstimateColumns of(double[][] values) {
    return new EstimateColumns(
        values[0],
        values[1],
        values[2],
        values[3],
        values[4],
        values[5],
        Arrays.copyOfRange(values, 6, values.length));
  }

  /** Takes the values in the order of {@link OptionalColumn#DRAWS}. The rest stay 0. */
  void setDraws(int row, double... values) {
    for (int column = 0; column < values.length; column++) {
      draws[column][row] = values[column];
    }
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
