package suasion.optimize.search;

import java.util.Optional;
import suasion.engine.Field;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Budget;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.Selection.Chosen;
import suasion.optimize.budget.Spending;
import suasion.optimize.objective.AgentRule;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;
import suasion.optimize.objective.SingleMove;
import suasion.optimize.progress.Tracker;

/**
 * The default method for norm 0, in a number of solves that grows like the budget's logarithm. It
 * spends half the remaining budget at a time on the agents that gain most for their cost. Then it
 * swaps: it takes a batch too many, solves, and drops the batch that is missed least, halving the
 * batch whenever that does not pay. Last it forces in the agent that gains most whatever it costs,
 * which ranking by gain for cost can pass over. An iteration is one batch added or one swap kept.
 */
final class BatchSwap {
  private static final double RESIDUAL_SHARE = 0.05;

  /** A curved objective is solved twice for each plan, so each solve may be looser. */
  private static final double CURVED_SHARE = 0.15;

  private static final double TIE = 1e-7;

  /** A swap must gain this share of the improvement so far for its kind to be tried again. */
  private static final double WORTHWHILE = 1e-4;

  private static final int TRIES = 3;
  private static final Field FORCED = new Field("forced", 1);

  private final Search.Assignment task;
  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;
  private final double initialLoss;
  private final AgentRule better;
  private double loss;

  BatchSwap(Search.Assignment task) {
    this.task = task;
    this.problem = task.problem();
    this.budget = task.budget();
    this.tracker = task.tracker();
    this.initialLoss = task.initialLoss();
    this.better =
        problem.formulation().isMonotone()
            ? PolicyIteration.better(budget, TIE * problem.range().width() / problem.span())
            : WholeMoves.best(budget);
  }

  /** Improves the current plan, which must be feasible. */
  StopReason run() {
    Descent.approach(problem);
    SingleMove.measure(problem);
    for (Optional<AgentRule> next = addition(0.5); next.isPresent(); next = addition(0.5)) {
      if (tracker.exhausted()) {
        return tracker.limit();
      }
      take(next.get());
      tracker.record(problem.loss(), 0);
    }
    if (newcomers(gainForCost()).isEmpty()
        && PolicyIteration.adoptIfAffordable(problem, budget, tracker)) {
      return StopReason.CONVERGED;
    }
    boolean monotone = problem.formulation().isMonotone();
    if (monotone) {
      take(settled(new Chosen(Double.POSITIVE_INFINITY)));
    }
    polish();
    loss = problem.loss();
    Spending spending = Spending.of(problem, 0);
    for (long batch = Math.max(2, spending.agentsChanged() / 4); batch > 0; batch /= 2) {
      double cost = batch * spending.used() / Math.max(1, spending.agentsChanged());
      if (!repeat(() -> swapBatch(cost)) || !(monotone || retune(cost))) {
        return tracker.limit();
      }
    }
    boolean finished =
        repeat(this::forceBest) && (monotone || CloseCalls.settle(task, better, gainForCost()));
    polish();
    return finished ? StopReason.CONVERGED : tracker.limit();
  }

  /**
   * Under a curved objective neighbours' best values depend on each other, so changed agents move
   * to theirs only a batch at a time, and only if that pays.
   */
  private boolean retune(double cost) {
    AgentRule bound = better;
    double least = WORTHWHILE * (initialLoss - loss);
    AgentRule moving = WholeMoves.gain(better);
    AgentRule gain = (now, i) -> now.changed(i) ? moving.of(now, i) : 0;
    return problem.formulation().bendsUpward()
        || problem.max(gain) <= least
        || repeat(
            () -> {
              Chosen movers = new Selection(problem, gain, PlanView::cost).bestAndUpTo(cost);
              take((now, i) -> movers.has(now, i) ? bound.of(now, i) : now.value(i));
            });
  }

  /** Where the loss bends upward, the changed agents' best values lie inside their bounds. */
  private void polish() {
    if (problem.formulation().bendsUpward()) {
      Search.Assignment free = task.of(problem, Budget.unlimited(0), tracker.aside(1));
      new ScaledGradient(
              free,
              (now, i) -> now.get(Problem.BASE)[i] == now.initial(i) ? 0 : 1,
              reached -> Descent.worthwhile(problem, initialLoss - reached))
          .run();
      problem.reduce(RESIDUAL_SHARE);
    }
  }

  /** Tries a kind of swap while it pays. Returns false if a limit cut it short. */
  private boolean repeat(Runnable swap) {
    for (int tries = 0; tries < TRIES; tries++) {
      if (tracker.exhausted()) {
        return false;
      }
      problem.store(Problem.BASE);
      swap.run();
      // With unequal costs, dropping may free enough for others.
      addition(1).ifPresent(this::take);
      double swapped = problem.loss();
      double gained = loss - swapped;
      if (gained > 0) {
        loss = swapped;
        tracker.record(loss, 0);
      } else {
        problem.restore(Problem.BASE);
        solve();
      }
      if (gained <= WORTHWHILE * (initialLoss - loss)) {
        break;
      }
    }
    return true;
  }

  private void swapBatch(double cost) {
    take(settled(newcomers(gainForCost()).bestAndUpTo(cost)));
    dropToBudget(gainForCost());
  }

  private void forceBest() {
    Chosen best = newcomers(gain()).best();
    problem.write(FORCED, (now, i) -> best.has(now, i) ? Float.MAX_VALUE : 0);
    take(settled(best));
    AgentRule worth = gainForCost();
    dropToBudget((now, i) -> worth.of(now, i) + now.get(FORCED)[i]);
  }

  private void dropToBudget(AgentRule worth) {
    Selection.keepBest(problem, budget, worth);
    solve();
  }

  /** The plan with about this share of the remaining budget spent, if any more can be. */
  private Optional<AgentRule> addition(double share) {
    double used = Spending.of(problem, 0).used();
    Budget limit = budget;
    AgentRule worth = gainForCost();
    Selection candidates =
        newcomers((now, i) -> limit.allows(used + now.cost(i)) ? worth.of(now, i) : 0);
    return candidates.isEmpty()
        ? Optional.empty()
        : Optional.of(settled(candidates.bestAndUpTo(share * (budget.size() - used))));
  }

  private Selection newcomers(AgentRule score) {
    return new Selection(
        problem, (now, i) -> now.changed(i) ? 0 : score.of(now, i), PlanView::cost);
  }

  /** What an agent's better bound gains over its initial value, all else held. */
  private AgentRule gain() {
    AgentRule bound = better;
    return (now, i) -> SingleMove.gain(now, i, bound.of(now, i));
  }

  private AgentRule gainForCost() {
    AgentRule gain = gain();
    return (now, i) -> gain.of(now, i) / now.cost(i);
  }

  /** The plan with newcomers added. Under a monotone objective all go to their better bounds. */
  private AgentRule settled(Chosen newcomers) {
    AgentRule bound = better;
    boolean all = problem.formulation().isMonotone();
    return (now, i) ->
        (all && now.changed(i)) || newcomers.has(now, i) ? bound.of(now, i) : now.value(i);
  }

  private void take(AgentRule plan) {
    problem.assign(plan);
    solve();
  }

  private void solve() {
    problem.reduce(problem.formulation().isLinear() ? RESIDUAL_SHARE : CURVED_SHARE);
    if (!problem.formulation().lever().isLinear() || problem.formulation().isCount()) {
      SingleMove.measure(problem);
    }
  }
}
