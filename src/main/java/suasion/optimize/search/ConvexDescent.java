package suasion.optimize.search;

import java.util.Arrays;
import suasion.optimize.StopReason;
import suasion.optimize.budget.TangentPlan;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;
import suasion.optimize.progress.Tracker;

/**
 * Finds the optimum of a convex loss, and stops on a proof. The loss lies above its tangent, so no
 * plan gains more than the tangent's best one does. That amount is the Frank-Wolfe gap.
 *
 * <p>The usual descent mostly closes the gap. It stalls where the loss bends far more in some
 * directions than in others, or where its loose solves mislead it. What follows then has accurate
 * solves and full Barzilai-Borwein steps, which may raise the loss for a while (Birgin, Martínez
 * and Raydan's spectral projected gradient).
 */
final class ConvexDescent {
  /** The gap at which to stop, as a share of the improvement. */
  private static final double GAP = 0.009;

  /**
   * The gap that even tight solves may show at the optimum, for a loss as large as the audience.
   */
  private static final double LEAST_GAP = 3e-9;

  private static final double FIRST_SHARE = 0.3;
  private static final double RESIDUAL_SHARE = 0.03;
  private static final double TIGHT_ERROR = 1e-10;

  /** Steps are scaled so that 1 should do. If one this short fails, the solves are to blame. */
  private static final double SUSPECT_STEP = 1e-3;

  /** A step is accepted if it ends below the highest of this many last losses. */
  private static final int MEMORY = 10;

  private static final double LONGEST_STEP = 1e12;
  private static final double BACKTRACK = 0.25;
  private static final int MOST_STEPS = 5000;

  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;
  private final double initialLoss;

  /** Whether every solve is tight. That starts once loose ones have misled a step or the gap. */
  private boolean distrustful;

  ConvexDescent(Search.Assignment task) {
    this.problem = task.problem();
    this.budget = task.budget();
    this.tracker = task.tracker();
    this.initialLoss = task.initialLoss();
  }

  /** Solves the current plan, and returns whether it is near enough to the optimum already. */
  boolean solveAndProve() {
    problem.reduce(FIRST_SHARE);
    return isProved(problem.loss());
  }

  /** Goes on from a plan that {@link #solveAndProve} has solved. */
  StopReason run() {
    double[] recent = new double[MEMORY];
    Arrays.fill(recent, problem.loss());
    try (Descent descent = new Descent(problem, budget, Projection.COARSE)) {
      return descent.isFlat() ? StopReason.CONVERGED : descend(descent, recent);
    }
  }

  private StopReason descend(Descent descent, double[] recent) {
    descent.scale((now, i) -> 1);
    double step = 1;
    for (int trial = 0, accepted = 0; trial < MOST_STEPS && !tracker.exhausted(); trial++) {
      descent.move(step, null);
      solve();
      Descent.StepResult result = descent.measure();
      if (result.succeeds(Arrays.stream(recent).max().orElseThrow() + problem.noise())) {
        tracker.record(result.loss(), step);
        if (isProved(result.loss())) {
          return StopReason.CONVERGED;
        }
        recent[accepted++ % MEMORY] = problem.loss();
        descent.accept();
        step = result.curvature() > 0 ? result.spectralStep() : step / BACKTRACK;
        step = Math.min(LONGEST_STEP, step);
      } else {
        step *= BACKTRACK;
        distrustful |= step < SUSPECT_STEP;
      }
    }
    descent.goBack();
    return tracker.limit().or(StopReason.ITERATION_LIMIT);
  }

  private void solve() {
    if (distrustful) {
      problem.solveTo(TIGHT_ERROR);
    } else {
      problem.reduce(RESIDUAL_SHARE);
    }
  }

  private boolean isProved(double loss) {
    if (!isNearOptimum(loss)) {
      return false;
    }
    problem.prove(problem.tightness());
    boolean near = isNearOptimum(problem.loss());
    distrustful |= !near;
    return near;
  }

  /** A quadratic is never below zero, so the loss itself bounds the gap too. */
  private boolean isNearOptimum(double loss) {
    double blur = LEAST_GAP * Math.sqrt(problem.graph().audience() * initialLoss) + problem.noise();
    double enough = GAP * (initialLoss - loss) + blur;
    return loss <= enough || new TangentPlan(problem, budget).mostGain() <= enough;
  }
}
