package suasion.optimize.problem;

import suasion.engine.Loan;
import suasion.engine.Sum;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.solve.GatheredGraph;
import suasion.solve.Magnitudes;

/** Σ w z: the sum of the settled opinions, weighted by audience. */
public record Mean() implements Objective {
  private enum Subtotal implements Total {
    WEIGHTED_SUM
  }

  @Override
  public Curvature curvature() {
    return Curvature.LINEAR;
  }

  @Override
  public void measure(PlanView now, double opinionError, Totals totals) {
    Sum sum = new Sum();
    for (int i = now.block().from(); i < now.block().to(); i++) {
      sum.add(now.audience(i) * now.opinions().equilibrium(i));
    }
    totals.add(Subtotal.WEIGHTED_SUM, sum.value());
  }

  @Override
  public Measurement measurement(Problem problem, Totals totals, double opinionError) {
    double rounding =
        Magnitudes.ofSum(problem.graph().agents(), problem.solver().scale().opinion());
    return new Measurement(
        totals.sum(Subtotal.WEIGHTED_SUM), (opinionError + rounding) * problem.graph().audience());
  }

  @Override
  public double value(GatheredGraph graph, double[] audience, double[] z, double opinionError) {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      sum += audience[i] * z[i];
    }
    return sum;
  }

  @Override
  public LossScale scale(Problem problem, Goal goal) {
    OpinionRange range = problem.range();
    return goal == Goal.MINIMIZE
        ? new LossScale(1 / range.width(), range.low() * problem.graph().audience())
        : new LossScale(-1 / range.width(), range.high() * problem.graph().audience());
  }

  @Override
  public PlanRule slope(Problem problem, Loan loan) {
    return PlanView::audience;
  }
}
