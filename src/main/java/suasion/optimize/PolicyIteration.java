package suasion.optimize;

import suasion.engine.Step;
import suasion.solve.Fields;

/**
 * The exact optimum when only bounds constrain the plan (Chan et al.): put every agent at the bound
 * that serves the goal, solve, and repeat. Its equilibrium is the best possible for every agent at
 * once. An agent switches only on a pull larger than the solve's error, so each switch is a true
 * gain, ties stay put, and it ends.
 */
final class PolicyIteration {
  private static final double SOLVE_ERROR = 1e-8;
  private static final double RESIDUAL_SHARE = 0.1;

  /** Early rounds move many agents and need no proof; this caps them. */
  private static final int LOOSE_ROUNDS = 12;

  private PolicyIteration() {}

  /** Optimises from the current plan, within the bounds that the budget lets one agent reach. */
  static StopReason optimize(Problem problem, Budget box, Tracker tracker) {
    double tie = 2 * problem.aim().stretch(SOLVE_ERROR);
    boolean loose = true;
    for (int round = 0; ; round++) {
      loose &= round < LOOSE_ROUNDS;
      if (loose) {
        problem.solver().reduce(RESIDUAL_SHARE);
      } else {
        tie = Math.max(tie, 2 * problem.solveTo(SOLVE_ERROR).errorBound());
      }
      AgentRule better = better(problem.aim(), box, tie);
      if (switches(problem, better)) {
        if (tracker.exhausted()) {
          return tracker.limit();
        }
        problem.assign(better);
        problem.solver().reduce(RESIDUAL_SHARE);
        tracker.record(problem.loss(), 0);
      } else if (loose) {
        loose = false;
      } else {
        return StopReason.CONVERGED;
      }
    }
  }

  /** For a budget that seems not to bind: takes the exact optimum if that is within it too. */
  static boolean adoptIfAffordable(Problem problem, Budget budget) {
    problem.engine().defer(Step.copy(Fields.RESISTANCE, Descent.BASE));
    optimize(problem, Budget.unlimited(budget.norm()), Tracker.silent());
    dropIdleChanges(problem);
    boolean affordable = budget.allows(Spending.of(problem.engine(), budget.norm()).used());
    if (!affordable) {
      Descent.retreat(problem);
      problem.solver().reduce(RESIDUAL_SHARE * RESIDUAL_SHARE);
    }
    return affordable;
  }

  /** Undoes changes that do nothing for the objective: ties, and agents that no audience hears. */
  static void dropIdleChanges(Problem problem) {
    double tie = 2 * problem.aim().stretch(SOLVE_ERROR);
    AgentRule tidy =
        (now, i) ->
            Math.abs(now.opinions().pull(i)) <= tie || now.opinions().adjoint(i) == 0
                ? now.initial(i)
                : now.resistance()[i];
    if (switches(problem, tidy)) {
      problem.assign(tidy);
    }
  }

  /** Whether a rule would change the plan. */
  static boolean switches(Problem problem, AgentRule rule) {
    AgentRule differs = (now, i) -> rule.of(now, i) == now.resistance()[i] ? 0 : 1;
    return problem.engine().aggregate(differs.total()).max(0) > 0;
  }

  /** Each agent's better bound, or where it is now if its pull is within a tie. */
  static AgentRule better(Aim aim, Budget box, double tie) {
    return (now, i) ->
        Math.abs(now.opinions().pull(i)) <= tie
            ? now.resistance()[i]
            : box.extreme(now.agents(), i, aim.wantsFirmer(now.opinions(), i));
  }
}
