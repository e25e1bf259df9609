package suasion.fit.estimate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import suasion.fit.statistics.BhhhSearch;
import suasion.fit.statistics.UnitGaussian;

/**
 * The errors that all estimates share, because the population is itself estimated. Unlike the
 * agents' own errors, they do not average out over a plan. Each is a standard deviation, carried by
 * the delta method from the covariance of the {@link Parameter}s.
 *
 * @param level that of the mean of the estimates
 * @param stretch that of a factor on their distances from the mean
 * @param mean the mean resistance
 * @param excess how far the {@link InnatePrior} lifts the mean of the estimates above that. The
 *     lifted level varies less but is biased, so the estimates are put halfway between the two
 * @param deviation the mean standard deviation of the agents' own posteriors
 * @param reliability the share of the variance among agents that their own moves reveal
 * @param widened the distribution of the resistances, widened by the doubt about it. Without that,
 *     data too weak to show any differences would give intervals of no width
 */
public record PopulationDoubt(
    double level,
    double stretch,
    double mean,
    double excess,
    double deviation,
    double reliability,
    UnitGaussian widened)
    implements Serializable {
  private static final double NUDGE = 1e-4;

  /** Enough to measure how estimates move. */
  private static final int AGENTS = 400;

  /**
   * The filters approximate the posterior, which no covariance shows. So the level's error is taken
   * to be at least this share of an agent's own.
   */
  private static final double ALLOWANCE = 0.1;

  /** More for opinions that were still converging when first seen, which the model suits least. */
  private static final double ALLOWANCE_IF_CONVERGING = 1.5;

  /**
   * People who hardly move look much the same whether they are stubborn or had nearly settled. So
   * from the first of these mean resistances to the second, a doubt of the third's size comes in.
   */
  private static final double STILL = 0.85;

  private static final double MOTIONLESS = 0.92;
  private static final double DOUBT_IF_MOTIONLESS = 0.25;

  /**
   * Measures the doubt at the end of a search.
   *
   * @param rivalry the mean square error that comes of other peaks of the likelihood
   */
  static PopulationDoubt of(
      SampleLikelihood sample, BhhhSearch search, BhhhSearch.Peak peak, double rivalry) {
    double[] at = peak.at();
    sample.moveTo(at);
    Posterior[] agents = sample.posteriors(at, AGENTS);
    RealMatrix covariance = search.covariance(peak);
    double[] levels = new double[at.length];
    double[] stretches = new double[at.length];
    search
        .workers()
        .run(
            at.length,
            k -> {
              if (search.low()[k] < search.high()[k]) {
                SimpleRegression shifts =
                    shifts(
                        sample, agents, at, k, at[k] + NUDGE > search.high()[k] ? -NUDGE : NUDGE);
                stretches[k] = shifts.getSlope();
                levels[k] = shifts.predict(average(agents, Posterior::mean));
              }
            });
    double mean = Parameter.MEAN.of(at);
    double shape = Parameter.SHAPE.of(at);
    double variance = Parameter.resistances(mean, shape).moments().variance();
    double deviation = average(agents, each -> Math.sqrt(each.variance()));
    // Data without errors leave no such doubt either.
    double still =
        Math.max(0, Math.min(1, (mean - STILL) / (MOTIONLESS - STILL)))
            * Math.min(DOUBT_IF_MOTIONLESS, 10 * deviation);
    double allowance = deviation * (ALLOWANCE + ALLOWANCE_IF_CONVERGING * sample.converging(at));
    double flatter = shape - Math.sqrt(variance(covariance, Parameter.SHAPE.axis()));
    // One more agent, of whom nothing is known, keeps a handful from speaking for everyone.
    double wider =
        Parameter.resistances(mean, Math.max(Math.min(0, shape), flatter)).moments().variance()
            + variance(covariance, Parameter.MEAN.axis())
            + rivalry
            + UnitGaussian.UNIFORM_VARIANCE / (sample.agents() + 1);
    return new PopulationDoubt(
        Math.sqrt(variance(covariance, levels) + rivalry + still * still + allowance * allowance),
        Math.min(1, Math.sqrt(variance(covariance, stretches))),
        mean,
        Parameter.SETTLED.of(at) > 0
            ? average(sample.posteriors(at, sample.agents()), Posterior::mean) - mean
            : 0,
        deviation,
        average(agents, each -> 1 - 1 / (1 + each.information() * variance)),
        Parameter.resistances(mean, shape).widenedTo(wider));
  }

  /**
   * An agent's estimate, less its part of half the excess. Data without errors need no centring.
   */
  public double centred(Posterior agent) {
    double part = Math.min(1, 10 * deviation) * Math.sqrt(agent.variance()) / deviation;
    return Math.max(0, Math.min(1, agent.mean() - excess / 2 * part));
  }

  /** How far an agent's estimate moves with one standard deviation of the level. */
  public double shift(Posterior agent) {
    return level * Math.sqrt(agent.variance()) / deviation;
  }

  /** The same for the stretch. */
  public double stretch(Posterior agent) {
    return stretch * (agent.mean() - mean);
  }

  /** The estimates' derivatives along one coordinate, against the estimates. */
  private static SimpleRegression shifts(
      SampleLikelihood sample, Posterior[] agents, double[] at, int k, double nudge) {
    double[] nudged = at.clone();
    nudged[k] += nudge;
    Posterior[] moved = sample.posteriors(nudged, AGENTS);
    SimpleRegression shifts = new SimpleRegression();
    for (int i = 0; i < moved.length; i++) {
      shifts.addData(agents[i].mean(), (moved[i].mean() - agents[i].mean()) / nudge);
    }
    // A point to either side gives estimates that are all alike a slope, and leaves the mean.
    double mean = average(agents, Posterior::mean);
    double shift = (average(moved, Posterior::mean) - mean) / nudge;
    shifts.addData(mean - NUDGE, shift);
    shifts.addData(mean + NUDGE, shift);
    return shifts;
  }

  private static double average(Posterior[] agents, ToDoubleFunction<Posterior> value) {
    return Arrays.stream(agents).mapToDouble(value).average().orElseThrow();
  }

  /** That of a function with these slopes in the coordinates. */
  private static double variance(RealMatrix covariance, double[] slopes) {
    return Math.max(
        0, new ArrayRealVector(covariance.operate(slopes)).dotProduct(new ArrayRealVector(slopes)));
  }
}
