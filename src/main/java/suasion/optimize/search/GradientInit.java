package suasion.optimize.search;

import java.util.Optional;
import suasion.optimize.Start;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Selection;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;

/**
 * A baseline of the paper: moves the most sensitive agent to its better bound, until the next would
 * pass the budget. An iteration is one agent.
 */
public record GradientInit() implements Search {
  static final double FIRST_SOLVE_ERROR = 1e-6;
  private static final double RESIDUAL_SHARE = 0.01;

  @Override
  public StopReason run(Assignment task) {
    task.problem().solveTo(FIRST_SOLVE_ERROR);
    PlanRule score =
        (now, i) ->
            now.changed(i) || now.betterBound(i) == now.initial(i) ? 0 : Math.abs(now.gradient(i));
    while (true) {
      try (Selection candidates = new Selection(task.problem(), score, PlanView::cost)) {
        PlanRule next = candidates.best().either(PlanView::betterBound, PlanView::value);
        if (candidates.isEmpty() || !affordable(task, next)) {
          return StopReason.CONVERGED;
        }
        if (task.tracker().exhausted()) {
          return task.tracker().limit();
        }
        task.problem().assign(next);
      }
      solveAndRecord(task);
    }
  }

  @Override
  public Optional<Start> fixedStart() {
    return Optional.of(Start.INITIAL);
  }

  static boolean affordable(Assignment task, PlanRule plan) {
    Budget budget = task.budget();
    PlanRule spend = (now, i) -> budget.spend(plan.of(now, i) - now.initial(i), now.cost(i));
    return task.problem().sum(spend) <= 1 + 1e-13;
  }

  static void solveAndRecord(Assignment task) {
    task.problem().solver().reduce(RESIDUAL_SHARE);
    task.tracker().record(task.problem().loss(), 0);
  }
}
