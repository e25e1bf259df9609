package suasion.optimize.search;

import suasion.optimize.StopReason;
import suasion.optimize.budget.GradientStep;
import suasion.optimize.budget.Grid;
import suasion.optimize.budget.Projection;
import suasion.optimize.objective.Problem;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.Descent.StepResult;

/**
 * Algorithm 1 of the paper, with a tight solve for every trial. It stops on the relative change of
 * the objective, as the paper's experiments do, or on the gradient mapping, as its theorem does;
 * given both, on whichever comes first. It returns the newer iterate, which is the better.
 */
public record PublishedGradient() implements Search {
  /** The published parameters. A stopping rule that is not in use is NaN, and is never met. */
  public record Parameters(
      double initialStep,
      double stepDecrease,
      double stepIncrease,
      long bisectionSteps,
      double stopChange,
      double stopGradient) {}

  private static final double SOLVE_ERROR = 1e-7;
  private static final double SHORTEST_STEP = 1e-12;

  @Override
  public StopReason run(Assignment task) {
    Problem problem = task.problem();
    Parameters paper = task.settings().paper();
    Tracker tracker = task.tracker();
    problem.solveTo(SOLVE_ERROR);
    double loss = problem.loss();
    long resolution =
        Math.max(Projection.EXACT, Grid.OCTAVE >> Math.min(52, paper.bisectionSteps()));
    double gradientSize = Descent.begin(problem);
    if (gradientSize == 0) {
      return StopReason.CONVERGED;
    }
    Projection projection = new Projection(problem, task.budget(), resolution, gradientSize);
    double step = tracker.resumedStep().orElse(paper.initialStep());
    while (step >= SHORTEST_STEP && !tracker.exhausted()) {
      projection.apply(new GradientStep(Problem.BASE, step));
      problem.solveTo(SOLVE_ERROR);
      StepResult trial = Descent.measure(problem, false, (now, unused) -> {});
      if (trial.squaredLength() == 0) {
        return StopReason.CONVERGED;
      }
      if (trial.loss() <= loss - trial.squaredLength() / (2 * step)) {
        Descent.accept(problem);
        tracker.record(trial.loss(), step);
        if (loss - trial.loss() <= paper.stopChange() * loss
            || Math.sqrt(trial.squaredLength()) <= step * paper.stopGradient()) {
          return StopReason.CONVERGED;
        }
        loss = trial.loss();
        step *= paper.stepIncrease();
      } else {
        problem.restore(Problem.BASE);
        step *= paper.stepDecrease();
      }
    }
    return step < SHORTEST_STEP ? StopReason.CONVERGED : tracker.limit();
  }

  @Override
  public boolean supports(double norm) {
    return norm > 0;
  }
}
