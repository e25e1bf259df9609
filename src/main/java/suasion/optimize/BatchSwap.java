package suasion.optimize;

import java.util.Optional;
import suasion.engine.Step;
import suasion.optimize.Selection.Chosen;
import suasion.solve.Fields;

/**
 * The default method for norm 0, in a number of solves that grows like the budget's logarithm. It
 * spends half the remaining budget at a time on the agents that gain most for their cost. Then it
 * swaps: it takes a batch too many, solves, and drops the batch that is missed least, halving the
 * batch whenever that does not pay. An iteration is one batch added or one swap kept.
 */
final class BatchSwap {
  private static final double RESIDUAL_SHARE = 0.05;
  private static final double TIE = 1e-7;

  /** A swap must gain this share of the improvement so far for its batch size to be tried again. */
  private static final double WORTHWHILE = 1e-4;

  private static final int TRIES_PER_SIZE = 3;

  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;
  private final AgentRule better;
  private final AgentRule gain;

  BatchSwap(Problem problem, Budget budget, Tracker tracker) {
    this.problem = problem;
    this.budget = budget;
    this.tracker = tracker;
    Aim aim = problem.aim();
    AgentRule bound = PolicyIteration.better(aim, budget, aim.stretch(TIE));
    this.better = bound;
    this.gain =
        (now, i) -> {
          double target = bound.of(now, i);
          return Echo.chord(aim, now, i, target) * (now.initial(i) - target) / now.agents().cost(i);
        };
  }

  /** Improves the current plan, which must be feasible. Improvement counts from a loss given. */
  StopReason run(double initialLoss) {
    problem.solveTo(1e-3);
    Echo.measure(problem.engine());
    for (Optional<AgentRule> next = addition(0.5); next.isPresent(); next = addition(0.5)) {
      if (tracker.exhausted()) {
        return tracker.limit();
      }
      take(next.get());
      tracker.record(problem.loss(), 0);
    }
    take(settled(new Chosen(Double.POSITIVE_INFINITY)));
    double loss = problem.loss();
    Spending spending = Spending.of(problem.engine(), 0);
    double meanCost = spending.used() / Math.max(1, spending.agentsChanged());
    int tries = 0;
    for (long batch = spending.agentsChanged() == 0 ? 0 : Math.max(2, spending.agentsChanged() / 4);
        batch > 0; ) {
      if (tracker.exhausted()) {
        return tracker.limit();
      }
      double swapped = swap(batch * meanCost, loss);
      if (loss - swapped <= WORTHWHILE * (initialLoss - swapped) || ++tries == TRIES_PER_SIZE) {
        batch /= 2;
        tries = 0;
      }
      loss = swapped;
    }
    return StopReason.CONVERGED;
  }

  /** The plan with about this share of the remaining budget spent, if any more can be. */
  private Optional<AgentRule> addition(double share) {
    double used = Spending.of(problem.engine(), 0).used();
    Budget limit = budget;
    Selection candidates = newcomers((now, i) -> limit.allows(used + now.agents().cost(i)) ? 1 : 0);
    return candidates.isEmpty()
        ? Optional.empty()
        : Optional.of(settled(candidates.bestAndUpTo(share * (budget.size() - used))));
  }

  /** Tries one swap and returns the loss of the plan that it leaves. */
  private double swap(double batchCost, double loss) {
    Selection candidates = newcomers((now, i) -> 1);
    if (candidates.isEmpty()) {
      return loss;
    }
    problem.engine().defer(Step.copy(Fields.RESISTANCE, Descent.BASE));
    take(settled(candidates.bestAndUpTo(batchCost)));
    Baselines.keepBest(problem, budget, gain);
    solve();
    // With unequal costs, dropping may free enough for others.
    addition(1).ifPresent(this::take);
    double swapped = problem.loss();
    if (swapped < loss) {
      tracker.record(swapped, 0);
      return swapped;
    }
    Descent.retreat(problem);
    solve();
    return loss;
  }

  private Selection newcomers(AgentRule eligible) {
    AgentRule score = gain;
    return new Selection(
        problem.engine(),
        (now, i) -> now.changed(i) ? 0 : eligible.of(now, i) * score.of(now, i),
        (now, i) -> now.agents().cost(i));
  }

  /** The plan with newcomers added, and every changed agent at its better bound. */
  private AgentRule settled(Chosen newcomers) {
    AgentRule bound = better;
    return (now, i) -> now.changed(i) || newcomers.has(now, i) ? bound.of(now, i) : now.initial(i);
  }

  private void take(AgentRule plan) {
    problem.assign(plan);
    solve();
  }

  private void solve() {
    problem.solver().reduce(RESIDUAL_SHARE);
    Echo.measure(problem.engine());
  }
}
