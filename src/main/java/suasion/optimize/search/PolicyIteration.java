package suasion.optimize.search;

import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Tracker;

/**
 * The exact optimum when only bounds constrain the plan (Chan et al.): put every agent at the bound
 * that serves the goal, solve, and repeat. Its equilibrium is the best possible for every agent at
 * once. An agent switches on a pull larger than the solve's error, so each switch is a true gain
 * and ties stay put. A smaller pull can still move opinions by pull / α once its agent is opened
 * up, so a few last rounds follow those that could matter.
 */
public final class PolicyIteration {
  private static final double SOLVE_ERROR = 1e-8;
  private static final double RESIDUAL_SHARE = 0.1;

  /** Early rounds move many agents and need no proof; this caps them. */
  private static final int LOOSE_ROUNDS = 12;

  /** A pull within the solve's error may have the wrong sign, so its rounds need a cap to end. */
  private static final int FAINT_ROUNDS = 8;

  private PolicyIteration() {}

  /** Optimises from the current plan, within the bounds that the budget lets one agent reach. */
  static StopReason optimize(Problem problem, Budget box, Tracker tracker) {
    // The plan that is best for every opinion is best for any objective that rises with them.
    Problem linear = problem.linear();
    Tracker its =
        problem.formulation().isLinear() ? tracker : tracker.reporting(problem::plainLoss);
    StopReason reason = switchAll(linear, box, its);
    if (reason == StopReason.CONVERGED) {
      Pruning.ofLinear(linear, SOLVE_ERROR);
    }
    problem.followSlope();
    return reason;
  }

  /** The same, but it keeps changes that do nothing for the objective. */
  public static StopReason switchAll(Problem problem, Budget box, Tracker tracker) {
    double tie = 2 * SOLVE_ERROR * problem.range().width();
    boolean loose = true;
    int faintRounds = 0;
    for (int round = 0; ; round++) {
      loose &= round < LOOSE_ROUNDS;
      if (loose) {
        problem.reduce(RESIDUAL_SHARE);
      } else {
        tie = Math.max(tie, 2 * problem.solveTo(SOLVE_ERROR).errorBound());
      }
      PlanRule better = better(box, tie);
      PlanRule faint = faintPulls(problem, better(box, 0));
      boolean clear = switches(problem, better);
      if (clear || (!loose && faintRounds++ < FAINT_ROUNDS && switches(problem, faint))) {
        if (tracker.exhausted()) {
          return tracker.limit();
        }
        problem.assign(clear ? better : faint);
        problem.reduce(RESIDUAL_SHARE);
        tracker.record(problem.loss(), 0);
      } else if (loose) {
        loose = false;
      } else {
        return StopReason.CONVERGED;
      }
    }
  }

  /** For a budget that seems not to bind: takes the exact optimum if that is within it too. */
  static boolean adoptIfAffordable(Problem problem, Budget budget, Tracker tracker) {
    if (!problem.formulation().isMonotone()) {
      return false;
    }
    try (Loan loan = problem.engine().loan("a try at the unlimited optimum")) {
      Field base = problem.storeBase(loan);
      boolean affordable =
          optimize(problem, Budget.unlimited(budget.norm()), tracker.unrecorded(1))
                  == StopReason.CONVERGED
              && budget.allows(Spending.of(problem, budget.norm()).used());
      if (!affordable) {
        problem.restore(base);
        problem.reduce(RESIDUAL_SHARE * RESIDUAL_SHARE);
      }
      return affordable;
    }
  }

  /** The switches of a rule that could move an opinion by more than the tolerance. */
  private static PlanRule faintPulls(Problem problem, PlanRule rule) {
    double tolerance = problem.tolerance();
    return (now, i) -> effect(now, i, rule.of(now, i)) > tolerance ? rule.of(now, i) : now.value(i);
  }

  /** The furthest that any opinion can move if this variable takes another value. */
  static double effect(PlanView now, int variable, double value) {
    return Math.abs((value - now.value(variable)) * now.push(variable))
        / now.resistance(variable, value);
  }

  /** Whether a rule would change the plan. */
  static boolean switches(Problem problem, PlanRule rule) {
    return problem.max((now, i) -> rule.of(now, i) == now.value(i) ? 0 : 1) > 0;
  }

  /** Each agent's better bound, or where it is now if its pull is within a tie. */
  static PlanRule better(Budget box, double tie) {
    return (now, i) ->
        Math.abs(now.push(i)) <= tie ? now.value(i) : box.extreme(now, i, now.wantsMore(i));
  }
}
