package suasion.optimize.search;

import java.util.List;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Grid;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.Descent.StepResult;
import suasion.options.Option;
import suasion.options.Options;

/**
 * Algorithm 1 of the paper, with a tight solve for every trial. It stops on the relative change of
 * the objective, as the paper's experiments do, or on the gradient mapping, as its theorem does;
 * given both, on whichever comes first. It returns the newer iterate, which is the better. A
 * stopping rule that is not in use is NaN, and is never met.
 */
public record PublishedGradient(
    double initialStep,
    double stepDecrease,
    double stepIncrease,
    long bisectionSteps,
    double stopChange,
    double stopGradient)
    implements Search {
  private static final Option<Double> INITIAL_STEP =
      Option.positive("initial-step", "paper: the first step").orElse(1.0);
  private static final Option<Double> STEP_DECREASE =
      Option.number("step-decrease", "X", "paper: the factor of a backtrack")
          .limited(x -> x > 0 && x < 1, "be between 0 and 1")
          .orElse(0.5);
  private static final Option<Double> STEP_INCREASE =
      Option.number("step-increase", "X", "paper: the factor after an iteration")
          .limited(x -> x >= 1, "be 1 or more")
          .orElse(1.25);
  private static final Option<Long> BISECTION_STEPS =
      Option.whole("bisection-steps", "paper: the halvings of a projection", 1, Integer.MAX_VALUE)
          .orElse(200L);
  private static final Option<Double> STOP_CHANGE =
      Option.amount("stop-change", "X", "paper: stop at this relative change of the objective")
          .orElse(1e-3);
  private static final Option<Double> STOP_GRADIENT =
      Option.amount(
          "stop-gradient", "X", "paper: stop at this norm of the gradient mapping instead");

  private static final double SOLVE_ERROR = 1e-7;
  private static final double SHORTEST_STEP = 1e-12;

  public static PublishedGradient of(Options options) {
    boolean byChange = options.has(STOP_CHANGE) || !options.has(STOP_GRADIENT);
    return new PublishedGradient(
        options.get(INITIAL_STEP),
        options.get(STEP_DECREASE),
        options.get(STEP_INCREASE),
        options.get(BISECTION_STEPS),
        byChange ? options.get(STOP_CHANGE) : Double.NaN,
        options.find(STOP_GRADIENT).orElse(Double.NaN));
  }

  @Override
  public List<Option<?>> parameters() {
    return List.of(
        INITIAL_STEP, STEP_DECREASE, STEP_INCREASE, BISECTION_STEPS, STOP_CHANGE, STOP_GRADIENT);
  }

  @Override
  public StopReason run(Assignment task) {
    Problem problem = task.problem();

    problem.solveTo(SOLVE_ERROR);
    double loss = problem.loss();
    long resolution = Math.max(Projection.EXACT, Grid.OCTAVE >> Math.min(52, bisectionSteps));
    try (Descent descent = new Descent(problem, task.budget(), resolution)) {
      return descent.isFlat() ? StopReason.CONVERGED : descend(task, descent, loss);
    }
  }

  private StopReason descend(Assignment task, Descent descent, double firstLoss) {
    Tracker tracker = task.tracker();
    double loss = firstLoss;
    double step = tracker.resumedStep().orElse(initialStep);
    while (step >= SHORTEST_STEP && !tracker.exhausted()) {
      descent.move(step, null);
      task.problem().solveTo(SOLVE_ERROR);
      StepResult trial = descent.measure();
      if (trial.squaredLength() == 0) {
        return StopReason.CONVERGED;
      }
      if (trial.loss() <= loss - trial.squaredLength() / (2 * step)) {
        descent.accept();
        tracker.record(trial.loss(), step);
        if (loss - trial.loss() <= stopChange * loss
            || Math.sqrt(trial.squaredLength()) <= step * stopGradient) {
          return StopReason.CONVERGED;
        }
        loss = trial.loss();
        step *= stepIncrease;
      } else {
        descent.goBack();
        step *= stepDecrease;
      }
    }
    return step < SHORTEST_STEP ? StopReason.CONVERGED : tracker.limit();
  }

  @Override
  public boolean supports(double norm) {
    return norm > 0;
  }
}
