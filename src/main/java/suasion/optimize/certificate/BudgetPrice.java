package suasion.optimize.certificate;

import org.jspecify.annotations.Nullable;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;
import suasion.optimize.search.Descent;

/** What one more unit of budget would buy: the budget's Lagrange multiplier at the current plan. */
public final class BudgetPrice {
  /** A step this long, in spans of the lever, projects like the linearised problem. */
  private static final double LONG_STEP = 1e4;

  /** The price is taken just past the budget, since it may drop there, or the budget be 0. */
  private static final double NUDGE = 1e-7;

  private BudgetPrice() {}

  /**
   * On the user's scale. Null if the budget or the objective is a count, if the budget is
   * unlimited, or if it bounds each of some variables that change together.
   */
  public static @Nullable Double of(Problem problem, Budget budget) {
    if (budget.countsChanges() || budget.isUnlimited() || problem.formulation().isCount()) {
      return null;
    }
    double unit = 1 / Math.abs(problem.formulation().scale().factor());
    if (budget.isBox() && !problem.formulation().lever().isSeparable()) {
      return null;
    }
    if (budget.isBox()) {
      PlanRule held =
          (now, i) ->
              now.bounds().room(i, now.wantsMore(i)) > budget.reach(now.cost(i))
                  ? Math.abs(now.gradient(i)) / now.cost(i)
                  : 0;
      return unit * problem.sum(held);
    }
    Budget larger =
        new Budget(budget.norm(), budget.size() + NUDGE * (problem.span() + budget.size()));
    try (Descent descent = new Descent(problem, larger, Projection.COARSE)) {
      return descent.isFlat() ? 0 : unit * descent.priceAt(descent.stepOf(LONG_STEP));
    }
  }
}
