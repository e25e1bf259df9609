package suasion.fit.estimate;

import java.io.Serializable;
import java.util.List;
import suasion.fit.statistics.EmpiricalPrior;
import suasion.fit.statistics.GridDensity;
import suasion.fit.statistics.Likelihood;
import suasion.fit.statistics.UnitGaussian;
import suasion.model.Workers;

/**
 * The distribution of the innate opinions on one topic, within their range. The filters take it to
 * be normal, which draws extreme opinions too far toward the middle. Plans go for just those
 * agents, so each posterior is weighted by the ratio of this density to the normal one.
 *
 * @param mean that of the normal density
 * @param needed false where the filters have cut their prior off at the range themselves
 */
public record OpinionShape(double mean, double variance, UnitGaussian density, boolean needed)
    implements Serializable {
  private static final double LEAST_VARIANCE = 1e-14;

  static OpinionShape of(List<Posterior> sample, SharedModel model, Workers workers) {
    double mean = sample.stream().mapToDouble(Posterior::innate).average().orElseThrow();
    double variance =
        sample.stream()
            .mapToDouble(each -> Math.pow(each.innate() - mean, 2) + variance(each))
            .average()
            .orElseThrow();
    List<Likelihood> likelihoods =
        sample.stream().map(each -> likelihood(each, mean, variance)).toList();
    return new OpinionShape(
        mean,
        variance,
        EmpiricalPrior.fit(likelihoods, workers).widened(),
        !model.reading().scale().isCoarse() || model.population().start().settled() > 0);
  }

  /** The resistance follows the innate opinion by its regression on it. */
  public Posterior apply(Posterior agent) {
    if (!needed) {
      return agent;
    }
    GridDensity.Moments innate = likelihood(agent, mean, variance).times(density).moments();
    double before = variance(agent);
    double shift =
        agent.innateSlope() * agent.variance() / before * (innate.mean() - agent.innate());
    double narrowing = Math.min(1, innate.variance() / before);
    double slope = agent.innateSlope() * narrowing;
    return new Posterior(
        agent.resistance(),
        Math.max(0, Math.min(1, agent.mean() + shift)),
        agent.variance(),
        agent.information(),
        agent.inertia(),
        innate.mean(),
        slope,
        Math.max(0, innate.variance() - slope * slope * agent.variance()));
  }

  private static double variance(Posterior agent) {
    return agent.innateVariance()
        + Math.pow(agent.innateSlope(), 2) * agent.variance()
        + LEAST_VARIANCE;
  }

  /** The agent's posterior over the normal density. */
  private static Likelihood likelihood(Posterior agent, double mean, double variance) {
    double own = Math.max(0, 1 / variance(agent) - 1 / variance);
    return new Likelihood(agent.innate(), own, own > 0 ? (agent.innate() - mean) / variance : 0);
  }
}
