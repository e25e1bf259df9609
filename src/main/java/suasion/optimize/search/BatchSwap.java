package suasion.optimize.search;

import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.Selection.Chosen;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.SingleMove;
import suasion.optimize.progress.Tracker;

/**
 * The default method for norm 0, in a number of solves that grows like the budget's logarithm. It
 * spends half the remaining budget at a time on the variables that gain most for their cost. Then
 * it swaps: it takes a batch too many, solves, and drops the batch that is missed least, halving
 * the batch whenever that does not pay. Last it forces in the variable that gains most whatever it
 * costs, which ranking by gain for cost can pass over. An iteration is one batch added or one swap
 * kept.
 */
final class BatchSwap {
  private static final double RESIDUAL_SHARE = 0.05;

  /** A curved objective is solved twice for each plan, so each solve may be looser. */
  private static final double CURVED_SHARE = 0.15;

  private static final double TIE = 1e-7;

  /** A swap must gain this share of the improvement so far for its kind to be tried again. */
  private static final double WORTHWHILE = 1e-4;

  private static final int TRIES = 3;

  private final Search.Assignment task;
  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;

  private final PlanRule better;
  private double loss;

  BatchSwap(Search.Assignment task) {
    this.task = task;
    this.problem = task.problem();
    this.budget = task.budget();
    this.tracker = task.tracker();

    this.better =
        problem.formulation().isMonotone()
            ? PolicyIteration.better(budget, TIE * problem.range().width() / problem.span())
            : WholeMoves.best(budget);
  }

  /** Improves the current plan, which must be feasible. */
  StopReason run() {
    Descent.approach(problem);
    SingleMove.measure(problem);
    while (true) {
      double used = Spending.of(problem, 0).used();
      try (Selection candidates = affordableNewcomers(used)) {
        if (candidates.isEmpty()) {
          break;
        }
        if (tracker.exhausted()) {
          return tracker.limit();
        }
        add(candidates.bestAndUpTo(0.5 * (budget.size() - used)));
      }
      solve();
      tracker.record(problem.loss(), 0);
    }
    if (!wantsMoreBudget() && PolicyIteration.adoptIfAffordable(problem, budget, tracker)) {
      return StopReason.CONVERGED;
    }
    boolean monotone = problem.formulation().isMonotone();
    if (monotone) {
      problem.assign(retuned());
      solve();
    }
    polish();
    if (task.rough()) {
      return StopReason.CONVERGED;
    }
    loss = problem.loss();
    Spending spending = Spending.of(problem, 0);
    for (long batch = Math.max(2, spending.changes() / 4); batch > 0; batch /= 2) {
      double cost = batch * spending.used() / Math.max(1, spending.changes());
      if (!repeat(() -> swapBatch(cost)) || !(monotone || retune(cost))) {
        return tracker.limit();
      }
    }
    boolean finished =
        repeat(this::forceBest) && (monotone || RivalSwaps.run(task, better, gainForCost()));
    polish();
    return finished ? StopReason.CONVERGED : tracker.limit();
  }

  /**
   * Under a curved objective neighbours' best values depend on each other, so changed variables
   * move to theirs only a batch at a time, and only if that pays.
   */
  private boolean retune(double cost) {
    double least = WORTHWHILE * (task.initialLoss() - loss);
    PlanRule moving = WholeMoves.gain(better);
    PlanRule gain = (now, i) -> now.changed(i) ? moving.of(now, i) : 0;
    return problem.formulation().bendsUpward()
        || problem.max(gain) <= least
        || repeat(
            () -> {
              try (Selection movers = new Selection(problem, gain, PlanView::cost)) {
                problem.assign(movers.bestAndUpTo(cost).either(better, PlanView::value));
              }
              solve();
            });
  }

  /** Where the loss bends upward, the changed variables' best values lie inside their bounds. */
  private void polish() {
    if (problem.formulation().bendsUpward()) {
      Search.Assignment free = task.of(problem, Budget.unlimited(0), tracker.unrecorded(1));
      GradientDescent.scaled(free, (now, i) -> now.changed(i) ? 1 : 0);
      problem.reduce(RESIDUAL_SHARE);
    }
  }

  /** Tries a kind of swap while it pays. Returns false if a limit cut it short. */
  private boolean repeat(Runnable swap) {
    for (int tries = 0; tries < TRIES; tries++) {
      if (tracker.exhausted()) {
        return false;
      }
      if (tryOnce(swap) <= WORTHWHILE * (task.initialLoss() - loss)) {
        break;
      }
    }
    return true;
  }

  /** Returns what the swap gained, and undoes it if that is nothing. */
  private double tryOnce(Runnable swap) {
    try (Loan loan = problem.engine().loan("a swap")) {
      Field base = problem.storeBase(loan);
      swap.run();
      spendWhatIsLeft();
      double swapped = problem.loss();
      double gained = loss - swapped;
      if (gained > 0) {
        loss = swapped;
        tracker.record(loss, 0);
      } else {
        problem.restore(base);
        solve();
      }
      return gained;
    }
  }

  private void swapBatch(double cost) {
    try (Selection candidates = newcomers(gainForCost())) {
      add(candidates.bestAndUpTo(cost));
    }
    solve();
    dropToBudget(gainForCost());
  }

  private void forceBest() {
    Field forced = problem.perVariable("forced");
    try (Selection candidates = newcomers(gain())) {
      problem.write(forced, candidates.best().either((now, i) -> Float.MAX_VALUE, (now, i) -> 0));
      add(candidates.best());
    }
    solve();
    PlanRule worth = gainForCost();
    dropToBudget((now, i) -> worth.of(now, i) + now.get(forced)[i]);
  }

  private void dropToBudget(PlanRule worth) {
    Selection.keepBest(problem, budget, worth);
    solve();
  }

  /** With unequal costs, a swap may free enough of the budget for further changes. */
  private void spendWhatIsLeft() {
    double used = Spending.of(problem, 0).used();
    try (Selection candidates = affordableNewcomers(used)) {
      if (candidates.isEmpty()) {
        return;
      }
      add(candidates.bestAndUpTo(budget.size() - used));
    }
    solve();
  }

  private boolean wantsMoreBudget() {
    try (Selection candidates = newcomers(gainForCost())) {
      return !candidates.isEmpty();
    }
  }

  private Selection affordableNewcomers(double used) {
    Budget limit = budget;
    PlanRule worth = gainForCost();
    return newcomers((now, i) -> limit.allows(used + now.cost(i)) ? worth.of(now, i) : 0);
  }

  /** Ranks the variables that the plan does not change yet. */
  private Selection newcomers(PlanRule score) {
    return new Selection(
        problem, (now, i) -> now.changed(i) ? 0 : score.of(now, i), PlanView::cost);
  }

  /** What a variable's better bound gains over its initial value, all else held. */
  private PlanRule gain() {
    PlanRule bound = better;
    return (now, i) -> SingleMove.gain(now, i, bound.of(now, i));
  }

  private PlanRule gainForCost() {
    PlanRule gain = gain();
    return (now, i) -> gain.of(now, i) / now.cost(i);
  }

  private void add(Chosen newcomers) {
    problem.assign(newcomers.either(better, retuned()));
  }

  /** The current plan, but under a monotone objective with each change at its better bound. */
  private PlanRule retuned() {
    PlanRule bound = better;
    boolean monotone = problem.formulation().isMonotone();
    return (now, i) -> monotone && now.changed(i) ? bound.of(now, i) : now.value(i);
  }

  private void solve() {
    problem.reduce(problem.formulation().isLinear() ? RESIDUAL_SHARE : CURVED_SHARE);
    if (!problem.formulation().lever().isLinear() || problem.formulation().isCount()) {
      SingleMove.measure(problem);
    }
  }
}
