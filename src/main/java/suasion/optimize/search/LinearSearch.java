package suasion.optimize.search;

import suasion.optimize.StopReason;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.TangentPlan;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/** The exact optimum of a loss that is linear in the lever's variables, in one step. */
final class LinearSearch {
  private LinearSearch() {}

  /** Not a count of changes with unequal costs, which makes it a knapsack problem. */
  static boolean suits(Search.Assignment task) {
    Problem problem = task.problem();
    return problem.formulation().isLinear()
        && problem.formulation().lever().isLinear()
        && !(task.budget().countsChanges()
            && problem.max((now, i) -> Math.abs(now.cost(i) - 1)) > 0);
  }

  static StopReason run(Search.Assignment task) {
    Problem problem = task.problem();
    Budget budget = task.budget();
    if (task.tracker().exhausted()) {
      return task.tracker().limit();
    }
    problem.prove(problem.tolerance());
    if (budget.countsChanges()) {
      try (Selection gainers =
          new Selection(problem, PlanView::firstOrderGain, (now, i) -> budget.spend(1, 1))) {
        problem.assign(gainers.upTo(1).either(PlanView::betterBound, PlanView::initial));
      }
    } else {
      new TangentPlan(problem, budget).apply();
    }
    // The adjoint has not changed, so its correction gives the loss without a solve.
    task.tracker().record(problem.loss(), 0);
    return StopReason.CONVERGED;
  }
}
