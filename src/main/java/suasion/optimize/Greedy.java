package suasion.optimize;

import suasion.optimize.Selection.Chosen;

/**
 * The gradient greedy of Abebe et al. for norm 0: frees the agent that promises most for its cost,
 * puts all freed agents at their best bounds, and repeats. An iteration is one agent.
 */
final class Greedy {
  private static final double SOLVE_ERROR = 1e-7;
  private static final double TIE = 1e-6;

  private Greedy() {}

  static StopReason run(Problem problem, Budget budget, Tracker tracker) {
    Aim aim = problem.aim();
    double tie = Math.max(aim.stretch(TIE), 2 * problem.solveTo(SOLVE_ERROR).errorBound());
    AgentRule better = PolicyIteration.better(aim, budget, tie);
    AgentRule settle = (now, i) -> now.changed(i) ? better.of(now, i) : now.initial(i);
    while (true) {
      double used = Spending.of(problem.engine(), 0).used();
      AgentRule score =
          (now, i) ->
              !now.changed(i)
                      && budget.allows(used + now.agents().cost(i))
                      && better.of(now, i) != now.initial(i)
                  ? now.promise(aim, i) / now.agents().cost(i)
                  : 0;
      Selection candidates = new Selection(problem.engine(), score, (now, i) -> 0);
      if (candidates.isEmpty()) {
        return StopReason.CONVERGED;
      }
      if (tracker.exhausted()) {
        return tracker.limit();
      }
      Chosen chosen = candidates.best();
      AgentRule next = (now, i) -> chosen.has(now, i) ? better.of(now, i) : settle.of(now, i);
      do {
        problem.assign(next);
        problem.solveTo(SOLVE_ERROR);
        next = settle;
      } while (PolicyIteration.switches(problem, settle));
      tracker.record(problem.loss(), 0);
    }
  }
}
