package suasion.optimize.objective;

import suasion.engine.Loan;
import suasion.engine.Sum;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.model.Goal;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.GatheredGraph;

/**
 * Σ w (z - z̄)²: the spread of the settled opinions about their mean, both weighted by audience.
 *
 * @param centre opinions are summed as distances from here, which keeps their digits
 */
public record Polarization(double centre) implements Objective {
  private enum Subtotal implements Total {
    SUM,
    SQUARES
  }

  @Override
  public Curvature curvature() {
    return Curvature.QUADRATIC;
  }

  @Override
  public void measure(PlanView now, double opinionError, Totals totals) {
    Sum sum = new Sum();
    Sum squares = new Sum();
    for (int i = now.block().from(); i < now.block().to(); i++) {
      double distance = now.opinions().equilibrium(i) - centre;
      sum.add(now.audience(i) * distance);
      squares.add(now.audience(i) * distance * distance);
    }
    totals.add(Subtotal.SUM, sum.value());
    totals.add(Subtotal.SQUARES, squares.value());
  }

  @Override
  public Measurement measurement(Problem problem, Totals totals, double opinionError) {
    double audience = problem.graph().audience();
    double sum = totals.sum(Subtotal.SUM);
    return Measurement.ofQuadratic(
        problem, totals.sum(Subtotal.SQUARES) - sum * (sum / audience), audience, opinionError);
  }

  @Override
  public double value(GatheredGraph graph, double[] audience, double[] z, double opinionError) {
    double all = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < z.length; i++) {
      double distance = z[i] - centre;
      all += audience[i];
      sum += audience[i] * distance;
      squares += audience[i] * distance * distance;
    }
    return squares - sum * (sum / all);
  }

  @Override
  public LossScale scale(Problem problem, Goal goal) {
    return LossScale.spanning(
        problem, goal, problem.graph().audience() * Math.pow(problem.range().width() / 2, 2));
  }

  @Override
  public PlanRule slope(Problem problem, Loan loan) {
    double mean =
        centre
            + problem.aggregate((now, totals) -> measure(now, 0, totals)).sum(Subtotal.SUM)
                / problem.graph().audience();
    return (now, i) -> 2 * now.audience(i) * (now.opinions().equilibrium(i) - mean);
  }

  @Override
  public double ownRemainder(PlanView now, int agent, double shift) {
    return now.audience(agent) * shift * shift;
  }

  @Override
  public double listenerBend(PlanView now, int agent, double t) {
    return now.audience(agent) * t * t;
  }
}
