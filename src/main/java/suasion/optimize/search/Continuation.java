package suasion.optimize.search;

import java.util.List;
import suasion.engine.Field;
import suasion.optimize.StopReason;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.ReturnProbability;
import suasion.optimize.progress.Tracker;

/**
 * For an objective that is not smooth: descends on each of its approximations in turn, and ends at
 * the plan that was best by the objective itself.
 */
final class Continuation {

  private static final double STARTING_SHARE = 0.05;
  private static final double RESIDUAL_SHARE = 0.2;
  private static final double ADJOINT_SHARE = 0.3;

  private static final double STOP_SHARE = 5e-3;

  /** The first stage knows of no improvement yet, and is the roughest, so it stops sooner. */
  private static final double FIRST_STAGE = 10;

  /** The approximations that gradient steps go through. On steeper ones they make no headway. */
  private static final List<Integer> FOR_STEPS = List.of(0, 1, 2, 3, 4);

  /** Swaps judge whole changes, which they do best on steep approximations. */
  private static final List<Integer> FOR_SWAPS = List.of(3, 6);

  private static final List<Integer> FOR_ROUGH_STEPS = List.of(2, 4);
  private static final List<Integer> FOR_ROUGH_SWAPS = List.of(3);

  private Continuation() {}

  static StopReason run(Search.Assignment task, List<Objective> stages) {
    Problem problem = task.problem();
    Tracker tracker = task.tracker().reporting(problem::plainLoss);
    problem.solver().reduce(STARTING_SHARE);
    Field bestPlan = problem.perVariable("best stage");
    problem.store(bestPlan);
    boolean swapping = task.budget().countsChanges();
    boolean separable = problem.formulation().lever().isSeparable();
    if (!swapping && separable) {
      ReturnProbability.measure(problem);
    }
    boolean alongChords = task.budget().norm() == 1 && separable;
    double best = problem.plainLoss();
    StopReason reason = StopReason.CONVERGED;
    for (int stage :
        task.rough()
            ? (swapping ? FOR_ROUGH_SWAPS : FOR_ROUGH_STEPS)
            : swapping ? FOR_SWAPS : FOR_STEPS) {
      if (reason != StopReason.CONVERGED || hasWonAll(problem)) {
        break;
      }
      boolean last = stage == FOR_STEPS.get(FOR_STEPS.size() - 1);
      Search.Assignment smooth = task.of(problem.turnTo(stages.get(stage)), task.budget(), tracker);
      // One agent's worth of audience is the least improvement to measure steps against.
      double improvement =
          Math.max(
              task.initialLoss() - best, problem.graph().audience() / problem.graph().agents());
      double enough = STOP_SHARE * improvement * (stage == 0 ? FIRST_STAGE : 1);
      if (swapping) {
        reason = DefaultSearch.swap(smooth);
      } else {
        // The plan is the same, so only the adjoint needs solving. Under norm 1, all but
        // the last stage follow chords.
        problem.solver().reduceAdjoint(ADJOINT_SHARE);
        reason =
            GradientDescent.scaled(smooth, (now, i) -> 1, alongChords && !last, loss -> enough);
      }
      problem.solver().reduce(RESIDUAL_SHARE);
      double loss = problem.plainLoss();
      if (loss <= best) {
        best = loss;
        problem.store(bestPlan);
      }
    }
    if (PolicyIteration.switches(problem, (now, i) -> now.get(bestPlan)[i])) {
      problem.restore(bestPlan);
    }
    problem.followSlope();
    return reason;
  }

  private static boolean hasWonAll(Problem problem) {
    if (problem.plainLoss() > problem.noise()) {
      return false;
    }
    problem.solver().prove(problem.tightness());
    return problem.countedLoss() <= problem.noise();
  }
}
