package suasion.optimize.search;

import java.util.Optional;
import suasion.optimize.Start;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Selection;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;

/**
 * A baseline of the paper: from the unbudgeted optimum, resets the least sensitive agent until the
 * budget holds. At a limit, it resets the rest in the order of the last gradient.
 */
public record GradientChan() implements Search {
  @Override
  public StopReason run(Assignment task) {
    task.problem().solveTo(GradientInit.FIRST_SOLVE_ERROR);
    PlanRule leastFirst = (now, i) -> now.changed(i) ? 1 / (Math.abs(now.gradient(i)) + 1e-100) : 0;
    while (!GradientInit.affordable(task, PlanView::value)) {
      if (task.tracker().exhausted()) {
        Selection.keepBest(task.problem(), task.budget(), (now, i) -> Math.abs(now.gradient(i)));
        return task.tracker().limit();
      }
      try (Selection changes = new Selection(task.problem(), leastFirst, PlanView::cost)) {
        task.problem().assign(changes.best().either(PlanView::initial, PlanView::value));
      }
      GradientInit.solveAndRecord(task);
    }
    return StopReason.CONVERGED;
  }

  @Override
  public Optional<Start> fixedStart() {
    return Optional.of(Start.UNBUDGETED);
  }
}
