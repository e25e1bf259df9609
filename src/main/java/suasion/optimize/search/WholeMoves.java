package suasion.optimize.search;

import suasion.optimize.budget.Selection;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.Bookmark;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.SingleMove;

/**
 * Leaves a point at which the gradient of a quadratic objective sees nothing to gain. A variable at
 * a bound may lose by a small move and still gain by a large one, and in a consensus there is no
 * gradient at all. So while budget is left, this tries moving a batch of variables straight to
 * their best values, as {@link SingleMove} estimates them.
 */
final class WholeMoves {
  /** A plan that leaves less than this share of the budget has spent it. */
  private static final double SPENT = 1e-2;

  /** Neighbours' moves may undo each other, so a batch that fails is cut by this factor. */
  private static final int CUT = 4;

  private static final int TRIES = 8;
  private static final double RESIDUAL_SHARE = 0.02;

  private WholeMoves() {}

  /** Returns whether it improved the current plan. */
  static boolean improve(Search.Assignment task) {
    Problem problem = task.problem();
    Budget budget = task.budget();
    double left = 1 - problem.sum((now, i) -> budget.spend(now.change(i), now.cost(i)));
    if (left < SPENT) {
      return false;
    }
    problem.reduce(RESIDUAL_SHARE);
    SingleMove.measure(problem);
    double loss = problem.loss();
    double least = Descent.worthwhile(problem, task.initialLoss() - loss);
    PlanRule best = best(budget);
    PlanRule gain = gain(best);
    if (problem.max(gain) <= least) {
      return false;
    }
    double movers = problem.sum((now, i) -> gain.of(now, i) > 0 ? 1 : 0);
    PlanRule share =
        (now, i) ->
            Math.max(
                1 / movers, budget.spend(best.of(now, i) - now.initial(i), now.cost(i)) / left);
    try (Bookmark start = new Bookmark(problem, "trial")) {
      double batch = 0.5;
      for (int tries = 0; tries < TRIES && !task.tracker().exhausted(); tries++) {
        boolean alone;
        try (Selection gainers = new Selection(problem, gain, share)) {
          Selection.Chosen chosen = gainers.bestAndUpTo(batch);
          alone = problem.sum(chosen.either((now, i) -> 1, (now, i) -> 0)) == 1;
          problem.assign(chosen.either(best, PlanView::value));
        }
        Spending.enforce(problem, budget);
        problem.reduce(RESIDUAL_SHARE);
        double reached = problem.loss();
        if (reached < loss - least) {
          task.tracker().record(reached, 0);
          return true;
        }
        start.goBack();
        if (alone) {
          break;
        }
        batch /= CUT;
      }
    }
    return false;
  }

  /** The best value that each variable could reach with the whole budget. */
  static PlanRule best(Budget budget) {
    return (now, i) ->
        SingleMove.best(now, i, budget.extreme(now, i, false), budget.extreme(now, i, true));
  }

  /** What each variable gains by moving from its current value to another. */
  static PlanRule gain(PlanRule target) {
    return (now, i) ->
        SingleMove.gain(now, i, target.of(now, i)) - SingleMove.gain(now, i, now.value(i));
  }
}
