package suasion.fit.estimate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import suasion.fit.statistics.BhhhSearch;
import suasion.fit.statistics.UnitGaussian;
import suasion.model.ArrayOps;

/**
 * The errors that all estimates share, because the population is itself estimated. Unlike the
 * agents' own errors, they do not average out over a plan. Each is a standard deviation, carried by
 * the delta method from the covariance of the {@link Parameter}s.
 *
 * @param level that of the mean of the estimates
 * @param stretch that of a factor on their distances from the mean
 * @param mean the mean of the estimates
 * @param deviation the mean standard deviation of the agents' own posteriors
 * @param reliability the share of the variance among agents that their own moves reveal
 * @param widened the distribution of the resistances, widened by the doubt about it. Without that,
 *     data too weak to show any differences would give intervals of no width
 */
public record PopulationDoubt(
    double level,
    double stretch,
    double mean,
    double deviation,
    double reliability,
    UnitGaussian widened)
    implements Serializable {
  private static final double NUDGE = 1e-4;
  static final double ALLOWANCE = Double.parseDouble(System.getenv().getOrDefault("AL","0.1"));

  @SuppressWarnings("EnumOrdinal") // The constants index an array.
  static PopulationDoubt of(SampleLikelihood sample, BhhhSearch search, BhhhSearch.Peak peak, double rivalry) {
    double[] at = peak.at();
    sample.moveTo(at);
    Posterior[] agents = sample.posteriors(at);
    double[] means = Arrays.stream(agents).mapToDouble(Posterior::mean).toArray();
    int[] free = IntStream.range(0, at.length).filter(k -> search.low()[k] < search.high()[k]).toArray();
    RealMatrix precision = peak.curvature().getSubMatrix(free, free);
    for (int j = 0; j < free.length; j++) {
      // Pressed against a bound, a coordinate is exponential, with the mean square 2 / gradient².
      boolean bound = at[free[j]] == search.low()[free[j]] || at[free[j]] == search.high()[free[j]];
      precision.addToEntry(j, j, 1 + (bound ? Math.pow(peak.gradient()[free[j]], 2) / 2 : 0));
    }
    RealMatrix covariance = new LUDecomposition(precision, 0).getSolver().getInverse();
    double[] levels = new double[free.length];
    double[] stretches = new double[free.length];
    search.workers().run(
        free.length,
        j -> {
          double[] nudged = at.clone();
          double nudge = at[free[j]] + NUDGE > search.high()[free[j]] ? -NUDGE : NUDGE;
          nudged[free[j]] += nudge;
          Posterior[] moved = sample.posteriors(nudged);
          SimpleRegression shifts = new SimpleRegression();
          for (int i = 0; i < moved.length; i++) {
            double shift = (moved[i].mean() - means[i]) / nudge;
            levels[j] += shift / moved.length;
            shifts.addData(means[i], shift);
          }
          stretches[j] = Double.isNaN(shifts.getSlope()) ? 0 : shifts.getSlope();
        });
    double meanError = error(covariance, ArrayOps.doubles(free.length, j -> free[j] == Parameter.MEAN.ordinal() ? Parameter.MEAN.unit : 0));
    double shapeError = error(covariance, ArrayOps.doubles(free.length, j -> free[j] == Parameter.SHAPE.ordinal() ? Parameter.SHAPE.unit : 0));
    double mean = Parameter.MEAN.of(at);
    double shape = Parameter.SHAPE.of(at);
    // One more agent, of whom nothing is known, keeps a handful from speaking for everyone.
    double wider =
        Parameter.resistances(mean, Math.max(Math.min(0, shape), shape - shapeError)).moments().variance()
            + meanError * meanError + rivalry
            + UnitGaussian.UNIFORM_VARIANCE / (sample.agents() + 1);
    double variance = Parameter.resistances(mean, shape).moments().variance();
    double deviation = Arrays.stream(agents).mapToDouble(each -> Math.sqrt(each.variance())).average().orElseThrow();
    return new PopulationDoubt(
        Math.sqrt(Math.pow(error(covariance, levels), 2) + rivalry + Math.pow(deviation * (ALLOWANCE + 1.5 * sample.converging(at)), 2)),
        Math.min(1, error(covariance, stretches)),
        StatUtils.mean(means),
        deviation,
        Arrays.stream(agents).mapToDouble(each -> 1 - 1 / (1 + each.information() * variance)).average().orElseThrow(),
        Parameter.resistances(mean, shape).widenedTo(wider));
  }

  /** How far an agent's estimate moves with one standard deviation of the level. */
  public double shift(Posterior agent) {
    return level * Math.sqrt(agent.variance()) / deviation;
  }

  /** The same for the stretch. */
  public double stretch(Posterior agent) {
    return stretch * (agent.mean() - mean);
  }

  private static double error(RealMatrix covariance, double[] slopes) {
    return Math.sqrt(Math.max(0, new ArrayRealVector(covariance.operate(slopes)).dotProduct(new ArrayRealVector(slopes))));
  }
}
