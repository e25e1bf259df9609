package suasion.fit.statistics;

import java.io.Serializable;

/**
 * A density that need not integrate to 1, by its heights in equal cells across an interval.
 *
 * @param heights with one peak
 */
public record GridDensity(Interval span, double[] heights) {
  public static final int CELLS = 48;

  /**
   * The mean and variance of a density.
   *
   * @param logMass the logarithm of its integral
   */
  public record Moments(double logMass, double mean, double variance) implements Serializable {}

  public Moments moments() {
    double width = span.width() / heights.length;
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int cell = 0; cell < heights.length; cell++) {
      double middle = cell + 0.5;
      mass += heights[cell];
      first += heights[cell] * middle;
      second += heights[cell] * middle * middle;
    }
    double mean = first / mass;
    return new Moments(
        Math.log(mass * width),
        span.low() + width * mean,
        width * width * (second / mass - mean * mean));
  }

  /**
   * The shortest interval with the given probability. Unlike one with equal tails, it reaches an
   * end of the span when the data point there.
   */
  public Interval shortest(double probability) {
    double excess = 0;
    for (double height : heights) {
      excess += (1 - probability) * height;
    }
    int left = 0;
    int right = heights.length - 1;
    while (excess >= Math.min(heights[left], heights[right])) {
      excess -= heights[left] <= heights[right] ? heights[left++] : heights[right--];
    }
    boolean fromLeft = heights[left] <= heights[right];
    double width = span.width() / heights.length;
    return new Interval(
        span.low() + width * (left + (fromLeft ? excess / heights[left] : 0)),
        span.high()
            - width * (heights.length - 1 - right + (fromLeft ? 0 : excess / heights[right])));
  }
}
