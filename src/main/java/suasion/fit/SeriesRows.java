package suasion.fit;

import java.io.Serializable;
import java.util.List;
import suasion.fit.estimate.Estimator;
import suasion.fit.estimate.MoveWeights;
import suasion.fit.estimate.OpinionShape;
import suasion.fit.estimate.Population;
import suasion.fit.estimate.PopulationDoubt;
import suasion.fit.estimate.Posterior;
import suasion.fit.estimate.SharedModel;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.history.Series;
import suasion.model.AgentColumns;
import suasion.model.OpinionRange;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;

/**
 * Makes the table that a fit to a series writes.
 *
 * @param topic whose innate opinions it holds
 */
record SeriesRows(
    SharedModel model, PopulationDoubt doubt, OpinionShape shape, CommonBlend blend, int topic, OpinionRange range)
    implements Serializable {
  MoveWeights typical() {
    Population population = model.population();
    return blend.apply(
        MoveWeights.of(population.resistance().moments().mean(), population.inertia()));
  }

  /** A shuffle in which nothing moves keeps the rows after the histories are released. */
  Parts<AgentColumns> table(Parts<Histories> histories) {
    return histories
        .gather((part, all) -> new Addressed<>(part, columns(all.get(0))))
        .shuffle(histories.count(), rows -> List.of(rows).iterator());
  }

  private AgentColumns columns(Histories histories) {
    Series said = histories.said();
    Estimator estimator = Estimator.withIntervals(model);
    double[][] values = new double[EstimateColumns.NAMES.size()][said.agents()];
    EstimateColumns columns = EstimateColumns.of(values);
    for (int agent = 0; agent < said.agents(); agent++) {
      Posterior posterior = shape.apply(estimator.estimate(histories, agent, topic));
      MoveWeights weights = blend.apply(MoveWeights.of(posterior.mean(), posterior.inertia()));
      double blended = weights.resistance() - posterior.mean();
      double shift = doubt.shift(posterior);
      double stretch = doubt.stretch(posterior);
      if (histories.longestRun(agent, HoldOut.NONE) == 0) {
        columns.setUnknownResistance(agent, weights.resistance());
      } else {
        columns.setResistance(
            agent,
            Math.max(Estimator.LEAST_RESISTANCE, weights.resistance()),
            posterior
                .resistance()
                .shortest(EstimateColumns.PROBABILITY)
                .blurred(shift * shift + stretch * stretch)
                .swept(blended));
      }
      double opinion = range.low() + range.width() * Math.max(0, posterior.innate());
      columns.opinion()[agent] = Math.min(range.high(), opinion);
      columns.inertia()[agent] = weights.own();
      columns.observations()[agent] = said.count(agent);
      columns.setDraws(
          agent,
          Math.sqrt(posterior.variance()),
          Math.copySign(Math.sqrt(shift * shift + blended * blended), shift),
          stretch,
          range.width() * posterior.innateSlope(),
          range.width() * Math.sqrt(posterior.innateVariance()));
    }
    return new AgentColumns(said.ids(), values);
  }
}
