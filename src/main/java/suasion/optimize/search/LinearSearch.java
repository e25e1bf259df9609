package suasion.optimize.search;

import suasion.optimize.StopReason;
import suasion.optimize.budget.Budget;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.TangentPlan;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;

/** The exact optimum of a loss that is linear in the lever's values, in one step. */
final class LinearSearch {
  private LinearSearch() {}

  /** Not a count of agents with unequal costs, which makes it a knapsack problem. */
  static boolean suits(Search.Assignment task) {
    Problem problem = task.problem();
    return problem.formulation().isLinear()
        && problem.formulation().lever().isLinear()
        && !(task.budget().countsAgents()
            && problem.max((now, i) -> Math.abs(now.cost(i) - 1)) > 0);
  }

  static StopReason run(Search.Assignment task) {
    Problem problem = task.problem();
    Budget budget = task.budget();
    if (task.tracker().exhausted()) {
      return task.tracker().limit();
    }
    problem.prove(problem.tolerance());
    if (budget.countsAgents()) {
      Selection.Chosen chosen =
          new Selection(problem, PlanView::promise, (now, i) -> budget.spend(1, 1)).upTo(1);
      problem.assign((now, i) -> chosen.has(now, i) ? now.betterBound(i) : now.initial(i));
    } else {
      new TangentPlan(problem, budget).apply();
    }
    // The adjoint has not changed, so its correction gives the loss without a solve.
    task.tracker().record(problem.loss(), 0);
    return StopReason.CONVERGED;
  }
}
