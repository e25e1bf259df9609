package suasion.optimize.search;

import java.util.List;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Formulation;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Tracker;

/**
 * Undoes the changes of a plan that gain nothing. For a linear objective the slopes say which those
 * are. For any other it takes {@link PruningTrials}.
 */
final class Pruning {
  private static final int LINEAR_ROUNDS = 4;

  /**
   * Undoing a change after the tight solve costs a second tight solve. On a larger graph than this,
   * a smooth objective has too little to gain from that. So a linear one is pruned only by the
   * loose solve at hand, and a convex one not at all.
   */
  private static final int MOST_AGENTS_TO_SOLVE_AGAIN = 20_000;

  private Pruning() {}

  /** The current plan must be at least loosely solved. */
  static void run(Problem problem, Budget budget, Tracker tracker) {
    Formulation asked = problem.formulation();
    boolean maySolveAgain = problem.graph().agents() <= MOST_AGENTS_TO_SOLVE_AGAIN;
    if (asked.lever().movesWeights() && !asked.isCount()) {
      return; // Those searches drop what gains nothing as they go.
    }
    if (asked.isLinear()) {
      double error = problem.tightness() / problem.range().width();
      if (maySolveAgain) {
        ofLinear(problem, error);
      } else {
        undoBySlopes(problem, error);
      }
    } else if (maySolveAgain || !asked.isConvex() || budget.countsChanges()) {
      new PruningTrials(problem, tracker.unrecorded(1)).run();
    }
  }

  /** Solves and undoes in turn. The error of the solves is a share of the opinion range. */
  static void ofLinear(Problem problem, double error) {
    for (int round = 0; round < LINEAR_ROUNDS; round++) {
      problem.solveTo(error);
      if (!undoBySlopes(problem, error)) {
        return;
      }
    }
  }

  /**
   * Undoes the changes that push their agent the wrong way or not at all, which harms no opinion.
   * That may let an audience hear agents that it did not hear before, so those whom no audience
   * hears go only if there are no others. Returns whether it undid any.
   */
  private static boolean undoBySlopes(Problem problem, double error) {
    double tolerance = problem.tolerance();
    double side = Math.signum(problem.formulation().scale().factor());
    double tie = 2 * error * problem.range().width() / problem.span();
    PlanRule useful =
        (now, i) -> {
          boolean idle =
              Math.abs(now.push(i)) <= tie
                  ? PolicyIteration.effect(now, i, now.initial(i)) <= tolerance
                  : side * now.push(i) * now.change(i) > 0;
          return idle ? now.initial(i) : now.value(i);
        };
    PlanRule audible =
        (now, i) -> now.opinions().adjoint(now.agent(i)) == 0 ? now.initial(i) : now.value(i);
    for (PlanRule rule : List.of(useful, audible)) {
      if (PolicyIteration.switches(problem, rule)) {
        problem.assign(rule);
        return true;
      }
    }
    return false;
  }
}
