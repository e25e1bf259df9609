package suasion.fit.statistics;

import java.io.Serializable;

/**
 * A normal density cut off at 0 and 1: proportional to exp(slope × x − precision × x² / 2). With no
 * precision and no slope it is uniform, and with a negative precision it is highest at the ends. It
 * is integrated numerically over the stretch that holds its mass, which stays accurate for a spike
 * and for a centre far outside the interval.
 */
public record UnitGaussian(double precision, double slope) implements Serializable {
  public static final double UNIFORM_VARIANCE = 1.0 / 12;

  private static final int HALVINGS = 48;

  /** The logarithm of the fall in density beyond which the mass is negligible. */
  private static final double NEGLIGIBLE = 12;

  static UnitGaussian around(double centre, double variance) {
    return new UnitGaussian(1 / variance, centre / variance);
  }

  double mode() {
    if (precision <= 0) {
      return slope > precision / 2 ? 1 : 0;
    }
    return Math.max(0, Math.min(1, slope / precision));
  }

  /** The logarithm of the density at a point, over that at the mode. */
  public double logHeight(double x) {
    double step = x - mode();
    return step * (rise() - precision * step / 2);
  }

  /** With the density scaled to 1 at its mode. */
  public GridDensity.Moments moments() {
    return histogram().moments();
  }

  /** The ratio of neighbouring heights changes by a constant factor, so few exponentials do. */
  public GridDensity histogram() {
    Interval span = within(NEGLIGIBLE);
    double width = span.width() / GridDensity.CELLS;
    double firstLog = logHeight(span.low() + width / 2);
    double ratio = Math.exp(logHeight(span.low() + 1.5 * width) - firstLog);
    double bend = Math.exp(-precision * width * width);
    double[] heights = new double[GridDensity.CELLS];
    heights[0] = Math.exp(firstLog);
    for (int cell = 1; cell < heights.length; cell++) {
      heights[cell] = heights[cell - 1] * ratio;
      ratio *= bend;
    }
    return new GridDensity(span, heights);
  }

  /** A flatter density with the same mean and the given variance, or as near to it as there is. */
  public UnitGaussian widenedTo(double variance) {
    double mean = moments().mean();
    double flatter = Math.min(0, precision);
    double sharper = precision;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (flatter + sharper) / 2;
      if (withMean(middle, mean).moments().variance() > variance) {
        flatter = middle;
      } else {
        sharper = middle;
      }
    }
    return withMean(sharper, mean);
  }

  /** The density of the given precision that has the given mean. */
  public static UnitGaussian withMean(double precision, double mean) {
    double low = Math.min(0, precision) - 2 / mean;
    double high = Math.max(0, precision) + 2 / (1 - mean);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      if (new UnitGaussian(precision, middle).moments().mean() < mean) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new UnitGaussian(precision, high);
  }

  /** The derivative of the log density at the mode: zero unless the mode is at an end. */
  private double rise() {
    return slope - precision * mode();
  }

  /** Where the log density is within the given fall of its top. */
  public Interval within(double fall) {
    double steep = Math.abs(rise());
    double reach = 2 * fall / (steep + Math.sqrt(steep * steep + 2 * precision * fall));
    if (precision < 0 && !(steep - Math.abs(precision) / 2 > fall)) {
      return new Interval(0, 1);
    }
    return new Interval(Math.max(0, mode() - reach), Math.min(1, mode() + reach));
  }
}
