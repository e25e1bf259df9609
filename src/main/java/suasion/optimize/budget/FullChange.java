package suasion.optimize.budget;

import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.SingleMove;

/**
 * A variable's change all the way to the bound that serves the goal, judged at the initial values.
 * Where a row's changes must add up to 0, only the falls are counted, each with the rise that it
 * pays for.
 */
public final class FullChange {
  private static final double RESIDUAL_SHARE = 0.02;

  private FullChange() {}

  /**
   * Readies the estimates at the current plan, which must be the initial one. They hold on the
   * problem that it returns, until the given one {@linkplain Problem#followSlope follows its
   * slope}.
   */
  public static Problem prepare(Problem problem) {
    problem.reduce(RESIDUAL_SHARE);
    Problem ranked = problem.formulation().isCount() ? problem.smoothed() : problem;
    if (ranked.solver().proof().isEmpty()) {
      ranked.solver().reduceAdjoint(RESIDUAL_SHARE);
    }
    SingleMove.measureAgents(ranked);
    ranked.refreshGradient();
    return ranked;
  }

  /** About the budget that gains this much loss, by the slopes alone. */
  public static double budgetFor(Problem ranked, double norm, double gain) {
    PlanRule rate = (now, i) -> gain(now, i) > 0 ? Math.abs(now.gradient(i)) / now.cost(i) : 0;
    if (norm > 1) {
      // A unit of budget gains the dual norm of the slopes.
      double dual = Double.isFinite(norm) ? norm / (norm - 1) : 1;
      double top = ranked.max(rate);
      double sum =
          ranked.sum(
              (now, i) -> (dual == 1 ? 1 : now.cost(i)) * Math.pow(rate.of(now, i) / top, dual));
      return gain / top / Math.pow(sum, 1 / dual);
    }
    Budget unit = new Budget(1, 1);
    PlanRule price = (now, i) -> norm == 0 ? now.cost(i) : spend(now, i, unit);
    PlanRule score = (now, i) -> gain(now, i) > 0 ? gain(now, i) / price.of(now, i) : 0;
    try (Selection best = new Selection(ranked, score, FullChange::gain)) {
      Selection.Chosen enough = best.upToAndNext(gain);
      return ranked.sum(enough.either(price, (now, i) -> 0))
          * Math.min(1, gain / ranked.sum(enough.either(FullChange::gain, (now, i) -> 0)));
    }
  }

  /** What it gains, to first order. */
  private static double gain(PlanView now, int variable) {
    return times(now, variable) * Math.abs(now.gradient(variable) * change(now, variable));
  }

  /** The share of a budget that it takes. */
  public static double spend(PlanView now, int variable, Budget budget) {
    return times(now, variable) * budget.spend(change(now, variable), now.cost(variable));
  }

  private static double change(PlanView now, int variable) {
    return now.betterBound(variable) - now.initial(variable);
  }

  private static double times(PlanView now, int variable) {
    return now.formulation().lever().isSeparable() ? 1 : now.wantsMore(variable) ? 0 : 2;
  }
}
