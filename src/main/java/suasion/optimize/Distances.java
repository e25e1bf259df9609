package suasion.optimize;

import suasion.engine.Field;
import suasion.optimize.budget.FullChange;
import suasion.optimize.budget.Selection;
import suasion.optimize.lever.ResistanceLever;
import suasion.optimize.problem.InitialSolution;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/**
 * Steers the search for a target that is a count. A count has no slope, but each agent has a
 * distance to the threshold, which shrinks smoothly as the budget grows.
 */
final class Distances {
  private static final double RESIDUAL_SHARE = 0.05;

  /** A plan also moves agents whom it does not win, so it takes about this many times as much. */
  private static final double SPILL = 2;

  private static final Field NEAREST = new Field("nearest to the threshold", 1);

  private Distances() {}

  /**
   * Guesses the budget that wins this much audience. The current plan must be the initial one,
   * solved.
   */
  static double budgetFor(Problem problem, double norm, double audience) {
    Problem agents = problem.by(new ResistanceLever());
    PlanRule distance = problem.formulation().objective().distance(problem);
    PlanRule nearness = (now, i) -> distance.of(now, i) > 0 ? 1 / distance.of(now, i) : 0;
    try (Selection nearest = new Selection(agents, nearness, PlanView::audience)) {
      agents.write(
          NEAREST, nearest.upToAndNext(audience).either(PlanView::audience, (now, i) -> 0));
    }
    double total = agents.sum((now, i) -> now.get(NEAREST)[i] * distance.of(now, i));
    problem.setSlope((now, i) -> now.get(NEAREST)[i]);
    problem.solver().reduceAdjoint(RESIDUAL_SHARE);
    problem.refreshGradient();
    return SPILL * FullChange.budgetFor(problem, norm, total);
  }

  /**
   * Takes the agents who have covered most of their way to the threshold, as many as make up this
   * audience, and returns the share that the last of them has covered. It passes 1 when they are
   * all won.
   */
  static double covered(Problem problem, double audience) {
    PlanRule distance = problem.formulation().objective().distance(problem);
    double side = Math.signum(problem.formulation().scale().factor());
    PlanRule share =
        (now, i) -> {
          double moved =
              side * (now.get(InitialSolution.EQUILIBRIUM)[i] - now.opinions().equilibrium(i));
          double way = moved + distance.of(now, i);
          return way > 0 ? moved / way : 0;
        };
    try (Selection furthest =
        new Selection(problem.by(new ResistanceLever()), share, PlanView::audience)) {
      return furthest.upToAndNext(audience - problem.noise()).threshold();
    }
  }
}
