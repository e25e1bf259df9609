package suasion.optimize.search;

import java.util.Optional;
import suasion.optimize.Start;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Tracker;

/**
 * The gradient greedy of Abebe et al. for norm 0: frees the agent whose gradient offers most for
 * its cost, puts all freed agents at their best bounds, and repeats. An iteration is one agent.
 */
public record Greedy() implements Search {
  private static final double SOLVE_ERROR = 1e-7;
  private static final double TIE = 1e-6;

  @Override
  public StopReason run(Assignment task) {
    Problem problem = task.problem();
    Budget budget = task.budget();
    Tracker tracker = task.tracker();
    double tie =
        Math.max(TIE * problem.range().width(), 2 * problem.solveTo(SOLVE_ERROR).errorBound());
    PlanRule better = PolicyIteration.better(budget, tie);
    PlanRule retuned = (now, i) -> now.changed(i) ? better.of(now, i) : now.initial(i);
    while (true) {
      double used = Spending.of(problem, 0).used();
      PlanRule score =
          (now, i) ->
              !now.changed(i)
                      && budget.allows(used + now.cost(i))
                      && better.of(now, i) != now.initial(i)
                  ? now.firstOrderGain(i)
                  : 0;
      try (Selection candidates = new Selection(problem, score, (now, i) -> 0)) {
        if (candidates.isEmpty()) {
          return StopReason.CONVERGED;
        }
        if (tracker.exhausted()) {
          return tracker.limit();
        }
        problem.assign(candidates.best().either(better, retuned));
      }
      problem.solveTo(SOLVE_ERROR);
      while (PolicyIteration.switches(problem, retuned) && !tracker.exhausted()) {
        problem.assign(retuned);
        problem.solveTo(SOLVE_ERROR);
      }
      tracker.record(problem.loss(), 0);
    }
  }

  @Override
  public boolean supports(double norm) {
    return norm == 0;
  }

  @Override
  public Optional<Start> fixedStart() {
    return Optional.of(Start.INITIAL);
  }
}
