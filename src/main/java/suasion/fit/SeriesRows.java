package suasion.fit;

import java.io.Serializable;
import java.util.List;
import suasion.fit.estimate.Estimator;
import suasion.fit.estimate.MoveCoefficients;
import suasion.fit.estimate.OpinionShape;
import suasion.fit.estimate.PopulationDoubt;
import suasion.fit.estimate.Posterior;
import suasion.fit.estimate.SharedModel;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.history.Series;
import suasion.fit.statistics.UnitGaussian;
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
    SharedModel model,
    PopulationDoubt doubt,
    OpinionShape shape,
    CommonBlend blend,
    FitVerdict verdict,
    int topic,
    OpinionRange range)
    implements Serializable {
  /** The standard deviation of a resistance of which nothing is known. */
  private static final double UNKNOWN = Math.sqrt(UnitGaussian.UNIFORM_VARIANCE);

  MoveCoefficients typical() {
    return written(doubt.mean() + doubt.excess() / 2, model.population().inertia());
  }

  /** The standard error that all the resistances share. */
  double levelError() {
    return disowned() ? Math.max(UNKNOWN / 2, doubt.level()) : doubt.level();
  }

  /** Whether the data say so little that the resistances are written as unknown. */
  private boolean disowned() {
    return verdict == FitVerdict.YES_OR_NO
        || (verdict == FitVerdict.NO_INFLUENCE
            && doubt.reliability() < Evidence.CommonTraits.LEAST_RELIABILITY);
  }

  private MoveCoefficients written(double resistance, double inertia) {
    return disowned()
        ? MoveCoefficients.of(0.5, inertia)
        : blend.apply(MoveCoefficients.of(resistance, inertia));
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
      MoveCoefficients coefficients = written(doubt.centred(posterior), posterior.inertia());
      double blended = disowned() ? 0 : coefficients.resistance() - posterior.mean();
      double shift = disowned() ? levelError() : doubt.shift(posterior);
      double stretch = disowned() ? 0 : doubt.stretch(posterior);
      if (disowned() || histories.longestRun(agent, HoldOut.NONE) == 0) {
        columns.setUnknownResistance(agent, coefficients.resistance());
      } else {
        columns.setResistance(
            agent,
            Math.max(Estimator.LEAST_RESISTANCE, coefficients.resistance()),
            posterior
                .resistance()
                .shortest(EstimateColumns.PROBABILITY)
                .blurred(shift * shift + stretch * stretch)
                .swept(blended));
      }
      columns.opinion()[agent] =
          Math.min(range.high(), range.low() + range.width() * Math.max(0, posterior.innate()));
      columns.inertia()[agent] = coefficients.own();
      columns.observations()[agent] = said.count(agent);
      columns.setDraws(
          agent,
          disowned() ? UNKNOWN : Math.sqrt(posterior.variance()),
          Math.sqrt(shift * shift + blended * blended),
          stretch,
          range.width() * posterior.innateSlope(),
          range.width() * Math.sqrt(posterior.innateVariance()));
    }
    return new AgentColumns(said.ids(), values);
  }
}
