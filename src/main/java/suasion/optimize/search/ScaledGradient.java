package suasion.optimize.search;

import java.util.function.DoubleUnaryOperator;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Budget;
import suasion.optimize.budget.GradientStep;
import suasion.optimize.budget.Projection;
import suasion.optimize.objective.AgentRule;
import suasion.optimize.objective.Objective;
import suasion.optimize.objective.Problem;
import suasion.optimize.objective.SingleMove;
import suasion.optimize.progress.Tracker;

/**
 * Projected gradient for a loss that bends upward, often far more sharply for some agents than for
 * others. Each agent's step is divided by an estimate of its own bend, and the length that all
 * share follows Barzilai and Borwein. An iteration is one accepted step.
 */
final class ScaledGradient {
  private static final double RESIDUAL_SHARE = 0.3;
  private static final double FIRST_STEP = 0.3;
  private static final double LONGEST_STEP = 1e4;
  private static final double GROWTH = 2;
  private static final double BACKTRACK = 0.4;

  /** While steps are still lengthening, a step counts as quiet only below this share of enough. */
  private static final double WHILE_GROWING = 0.1;

  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;
  private final AgentRule movable;
  private final DoubleUnaryOperator enough;

  /**
   * Sets up a descent that stops when two steps running each gain less than enough.
   *
   * @param movable 1 for the agents that may move, and 0 for the rest
   * @param enough the gain that is worth a step, given the loss so far
   */
  ScaledGradient(Search.Assignment task, AgentRule movable, DoubleUnaryOperator enough) {
    this.problem = task.problem();
    this.budget = task.budget();
    this.tracker = task.tracker();
    this.movable = movable;
    this.enough = enough;
  }

  /** Descends from the current plan, which must be feasible and have its return probabilities. */
  StopReason run() {
    problem.reduce(RESIDUAL_SHARE);
    return descend(false);
  }

  /**
   * The same from a plan that is loosely solved already.
   *
   * @param alongChords whether steps follow {@link Descent#chord} in place of the gradient
   */
  StopReason descend(boolean alongChords) {
    double loss = problem.loss();
    double gradientSize = Descent.begin(problem);
    if (gradientSize == 0) {
      return StopReason.CONVERGED;
    }
    Projection projection = new Projection(problem, budget, Projection.COARSE, gradientSize);
    prepareStep(gradientSize, alongChords);
    double step = Math.min(LONGEST_STEP, tracker.resumedStep().orElse(FIRST_STEP));
    int quietSteps = 0;
    int failures = 0;
    while (quietSteps < Descent.QUIET_STEPS && !tracker.exhausted()) {
      projection.apply(new GradientStep(Problem.BASE, Problem.GRADIENT, step, true));
      problem.reduce(RESIDUAL_SHARE);
      Descent.StepResult trial = Descent.measure(problem, true, (now, unused) -> {});
      double next = Math.min(LONGEST_STEP, trial.spectralStep());
      boolean growing = trial.succeeds(loss) && next > GROWTH * step;
      double least = enough.applyAsDouble(Math.min(loss, trial.loss()));
      if (trial.isQuiet(loss, growing ? WHILE_GROWING * least : least)) {
        quietSteps++;
      } else if (trial.succeeds(loss) && !trial.isQuiet(loss, least)) {
        quietSteps = 0;
      }
      if (trial.succeeds(loss)) {
        failures = 0;
        loss = trial.loss();
        Descent.accept(problem);
        prepareStep(gradientSize, alongChords);
        tracker.record(loss, step);
        step = Math.min(next, GROWTH * step);
      } else {
        step *= BACKTRACK;
        if (++failures == Descent.RESOLVE_AFTER && quietSteps < Descent.QUIET_STEPS) {
          loss = Descent.solveBase(problem, RESIDUAL_SHARE * RESIDUAL_SHARE);
          Descent.accept(problem);
        }
      }
    }
    if (failures > 0) {
      problem.restore(Problem.BASE);
    }
    return quietSteps == Descent.QUIET_STEPS ? StopReason.CONVERGED : tracker.limit();
  }

  /** Writes the slopes and scales of the next step. */
  private void prepareStep(double gradientSize, boolean alongChords) {
    if (alongChords) {
      Budget limit = budget;
      problem.write(Problem.GRADIENT, (now, i) -> Descent.chord(now, i, limit));
    }
    writeScales(problem, gradientSize, movable);
  }

  /**
   * An agent with no bend of its own takes the step at which a typical gradient crosses half its
   * span.
   */
  static void writeScales(Problem problem, double gradientSize, AgentRule free) {
    Objective objective = problem.formulation().objective();
    double factor = Math.abs(problem.formulation().scale().factor());
    double least = gradientSize / problem.span() * (problem.formulation().bendsUpward() ? 1 : 2);
    problem.write(
        GradientStep.SCALE,
        (now, i) -> {
          double response = SingleMove.response(now, i);
          return free.of(now, i)
              / (least + factor * objective.stiffness(now, i) * response * response);
        });
  }
}
