package suasion.fit.estimate;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import suasion.fit.statistics.UnitGaussian;

/**
 * The coordinates in which the {@link Population} is sought, each with its bounds, its start and
 * its unit. A unit is the longest step, and the standard deviation of what is believed beforehand.
 */
@SuppressWarnings("EnumOrdinal") // The constants index an array.
enum Parameter {
  /** The logarithm of the variance of noise and shock together. */
  LOG_SIZE(2 * Math.log(PopulationSearch.LEAST_NOISE), 0, Math.log(0.003), 2),
  SHOCK_SHARE(0, 0.9999, 0.3, 0.5),
  /** This and the next five are log(1 + variance / size), which suits none and a great deal. */
  GAP(0, 30, 0.1, 2),
  OFFSET(0, 30, 0, 2),
  HIDDEN(0, 30, 0, 2),
  LAG(0, 30, 1.5, 2),
  FILLING(0, 30, 0.5, 2),
  INERTIA_SPREAD(1e-6, 30, 1, 2),
  INERTIA(0, Estimator.MOST_INERTIA, 0.1, 0.3),
  /** Less than this is taken for a fresh start, which is a model of its own. */
  SETTLED(0.25, 1, 1, 0.1),
  SETTLED_IF_LATE(0, 1, 0.5, 0.5),
  ECHO(-2, 2, 0, 0.5),
  LEAN(-2, 1, 0, 0.5),
  SILENCE_HEARD(0, 1, 0.5, 0.5),
  FADING(0, 1, 0, 0.5),
  MEAN(0.01, 0.99, 0.5, Math.sqrt(UnitGaussian.UNIFORM_VARIANCE)),
  /** The resistances' precision is 10 sinh of this: 0 is flat, and the least has two peaks. */
  SHAPE(-2.5, 7.6, 0.3, 2),
  TAIL(0.001, 0.5, 0.02, 0.2);

  final double low;
  final double high;
  final double start;
  final double unit;

  Parameter(double low, double high, double start, double unit) {
    this.low = low;
    this.high = high;
    this.start = start;
    this.unit = unit;
  }

  double of(double[] point) {
    return point[ordinal()] * unit;
  }

  /** Its slopes in the coordinates. */
  double[] axis() {
    return point(each -> each == this ? unit * unit : 0);
  }

  /** The value at which the term drops out of the model. */
  double absent() {
    return this == SETTLED ? 0 : Math.max(0, low);
  }

  static double[] point(ToDoubleFunction<Parameter> value) {
    return Arrays.stream(values())
        .mapToDouble(each -> value.applyAsDouble(each) / each.unit)
        .toArray();
  }

  static UnitGaussian resistances(double mean, double shape) {
    return UnitGaussian.withMean(10 * Math.sinh(shape), mean);
  }

  static Population population(double[] at, HistoryReading reading) {
    double size = Math.exp(LOG_SIZE.of(at));
    double shock = size * SHOCK_SHARE.of(at);
    double error = size + reading.scale().variance();
    double inertiaVariance = error * Math.expm1(INERTIA_SPREAD.of(at));
    return new Population(
        resistances(MEAN.of(at), SHAPE.of(at)),
        INERTIA.of(at),
        inertiaVariance / (1 + inertiaVariance / (2 * UnitGaussian.UNIFORM_VARIANCE)),
        new Population.Beginning(
            SETTLED.of(at),
            SETTLED_IF_LATE.of(at),
            LEAN.of(at),
            ECHO.of(at),
            error * Math.expm1(LAG.of(at)),
            error * Math.expm1(OFFSET.of(at)),
            error * Math.expm1(HIDDEN.of(at))),
        new Population.Silence(
            SILENCE_HEARD.of(at), FADING.of(at), error * Math.expm1(FILLING.of(at))),
        new Population.Variances(size - shock, shock, error * Math.expm1(GAP.of(at))),
        TAIL.of(at));
  }
}
