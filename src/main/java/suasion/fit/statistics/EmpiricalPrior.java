package suasion.fit.statistics;

import java.io.Serializable;
import java.util.List;
import suasion.model.Workers;

/**
 * The distribution of a value from 0 to 1 among agents, from what each agent's own data say of it.
 *
 * @param widened the distribution, widened by the doubt about its mean and variance. Without that,
 *     data too weak to show any differences would give intervals of no width
 * @param meanError the standard error of its mean
 */
public record EmpiricalPrior(UnitGaussian widened, double meanError) implements Serializable {
  // The search's coordinates: the centre, and the logarithm of the width before the cut at 0 and 1.
  public static final double LEAST_CENTRE = -1;
  public static final double MOST_CENTRE = 2;
  public static final double LEAST_LOG_WIDTH = Math.log(0.01);
  public static final double MOST_LOG_WIDTH = Math.log(3);

  public static UnitGaussian shape(double centre, double logWidth) {
    return UnitGaussian.around(centre, Math.exp(2 * logWidth));
  }

  public static double[] logMeans(List<Likelihood> agents, UnitGaussian prior) {
    double logMass = prior.moments().logMass();
    return agents.stream().mapToDouble(agent -> agent.logMean(prior, logMass)).toArray();
  }

  public static EmpiricalPrior fit(List<Likelihood> agents, Workers workers) {
    double[] best =
        new BhhhSearch(
                at -> logMeans(agents, shape(at[0], at[1])),
                new double[] {LEAST_CENTRE, LEAST_LOG_WIDTH},
                new double[] {MOST_CENTRE, MOST_LOG_WIDTH},
                workers)
            .maximise(new double[] {0.5, Math.log(0.3)})
            .at();
    return of(shape(best[0], best[1]), agents);
  }

  private static EmpiricalPrior of(UnitGaussian found, List<Likelihood> agents) {
    double variance = found.moments().variance();
    double precisions = 0;
    double squares = 0;
    for (Likelihood agent : agents) {
      double precision = agent.precision() / (1 + agent.precision() * variance);
      precisions += precision;
      squares += precision * precision;
    }
    // The variance has the squared standard error 2 / squares, and the mean 1 / precisions. One
    // more
    // agent, of whom nothing is known, keeps a handful from speaking for everyone.
    double wider =
        Math.sqrt(variance * variance + 2 / squares)
            + 1 / precisions
            + UnitGaussian.UNIFORM_VARIANCE / (agents.size() + 1);
    return new EmpiricalPrior(
        found.widenedTo(wider), Math.sqrt(Math.min(UnitGaussian.UNIFORM_VARIANCE, 1 / precisions)));
  }
}
