package suasion.optimize.search;

import suasion.engine.Field;
import suasion.optimize.budget.Selection;
import suasion.optimize.problem.Bookmark;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.SingleMove;
import suasion.optimize.progress.Tracker;

/**
 * Finds the idle changes under an objective that is not linear. A round ranks the changes by an
 * estimate, finds by solves how many of the likeliest can go together at no loss, and undoes them.
 * To be sure of every change would take a solve for each, so there is an allowance of sweeps, which
 * shrinks as the graph grows. Whatever the allowance, a count gets one whole round, and a quadratic
 * gets one try at undoing all its suspects.
 */
final class PruningTrials {
  private static final long MOST_SWEEPS = 600;

  /** Under a quadratic, the changes that a first round leaves are tiny. */
  private static final long MOST_SWEEPS_IF_QUADRATIC = 60;

  /** The allowance times the number of agents. */
  private static final long AGENT_SWEEPS = 5_000_000;

  /** Until a batch is found that can go, each is smaller than the last by this factor. */
  private static final int CUT = 8;

  /** The size of the largest batch that can go is wanted only to within this share. */
  private static final double PRECISION = 0.2;

  private static final double RESIDUAL_SHARE = 0.03;

  /** A quadratic's loss is corrected by the adjoint, so its solves may be looser. */
  private static final double QUADRATIC_SHARE = 0.2;

  /** The suspicion of a change that a solve has shown to be needed. */
  private static final double NEEDED = -1;

  private final Problem problem;
  private final Tracker tracker;
  private final boolean count;

  /** Higher for a change that is likelier to be idle. It is 0 for all that are not suspects. */
  private final Field suspicions;

  /** The engine's count of sweeps at which the allowance is used up. */
  private long end;

  PruningTrials(Problem problem, Tracker tracker) {
    this.problem = problem;
    this.tracker = tracker;
    this.suspicions = problem.perVariable("suspicion");
    this.count = problem.formulation().isCount();
  }

  void run() {
    if (!PolicyIteration.switches(problem, PlanView::initial)) {
      return;
    }
    problem.write(suspicions, (now, i) -> 0);
    double limit = solve() + problem.noise();
    long most = count ? MOST_SWEEPS : MOST_SWEEPS_IF_QUADRATIC;
    long allowance = Math.min(most, AGENT_SWEEPS / problem.graph().agents());
    end = problem.engine().sweeps() + allowance;
    PlanRule suspicion = suspicion();
    boolean planIsNew = true;
    do {
      if (planIsNew) {
        rankSuspects();
      }
      long suspects = (long) problem.sum((now, i) -> suspicion.of(now, i) > 0 ? 1 : 0);
      if (suspects == 0) {
        return;
      }
      try (Bookmark start = new Bookmark(problem, "trial")) {
        planIsNew = undoHarmless(start, suspects, limit);
      }
      if (!planIsNew) {
        try (Selection likeliest = suspects()) {
          problem.write(suspicions, likeliest.bestAndUpTo(1).either((now, i) -> NEEDED, suspicion));
        }
      }
    } while (mayGoOn());
  }

  private boolean mayGoOn() {
    return problem.engine().sweeps() < end && !tracker.exhausted();
  }

  /**
   * Returns whether it undid any. Loose solves choose the batch, and {@link #solve} confirms it.
   */
  private boolean undoHarmless(Bookmark start, long suspects, double limit) {
    long harmless = 0;
    long harmful = suspects + 1;
    long next = suspects;
    while (harmful - harmless > Math.max(1, PRECISION * harmless) && !tracker.exhausted()) {
      undo(next);
      if (estimate() > limit) {
        harmful = next;
      } else if (next == suspects && !count) {
        return true;
      } else {
        harmless = next;
      }
      start.goBack();
      if (!count && !mayGoOn()) {
        break;
      }
      next = harmless == 0 ? cut(next) : (harmless + harmful) / 2;
    }
    // A loose solve can overshoot, so it takes a tight one to show that the likeliest is needed.
    harmless = Math.max(harmless, count && mayGoOn() ? 1 : 0);
    for (long batch = harmless; batch > 0 && !tracker.exhausted(); batch = cut(batch)) {
      undo(batch);
      if (solve() <= limit) {
        return true;
      }
      start.goBack();
    }
    return false;
  }

  /** The next smaller batch. The last before none is a single change. */
  private static long cut(long batch) {
    return batch == 1 ? 0 : Math.max(1, batch / CUT);
  }

  private PlanRule suspicion() {
    Field field = suspicions;
    return (now, i) -> now.get(field)[i];
  }

  private Selection suspects() {
    return new Selection(problem, suspicion(), (now, i) -> 1);
  }

  private void undo(long batch) {
    try (Selection likeliest = suspects()) {
      problem.assign(
          likeliest.bestAndUpTo((double) batch).either(PlanView::initial, PlanView::value));
    }
  }

  private double estimate() {
    if (!count) {
      return solve();
    }
    problem.solver().reduce(RESIDUAL_SHARE);
    return problem.countedLoss();
  }

  /** A count needs a tight solve, since agents who are won lie close to the threshold. */
  private double solve() {
    if (count) {
      problem.solver().prove(problem.tightness());
      return problem.countedLoss();
    }
    problem.reduce(QUADRATIC_SHARE);
    return problem.loss();
  }

  /**
   * Writes the suspicions. Under a quadratic, the suspects are those whose estimated gain is
   * nothing.
   *
   * <p>For a count, the adjoint of the fragilities gives each change's risk: the sum, over the
   * agents who are won, of the share of their margin that they owe to it. The lower it is, the
   * likelier the change is idle.
   */
  private void rankSuspects() {
    if (count) {
      try (Bookmark solved = new Bookmark(problem, "trial")) {
        PlanRule fragility = problem.formulation().objective().fragility(problem);
        problem.setSlope(fragility);
        problem.solver().reduceAdjoint(RESIDUAL_SHARE);
        problem.refreshGradient();
        problem.defer(suspectByRisk(suspicions, fragility));
        solved.goBack();
      }
    } else {
      double noise = problem.noise();
      SingleMove.measure(problem);
      PlanRule earlier = suspicion();
      PlanRule idle = (now, i) -> SingleMove.gain(now, i, now.value(i)) <= noise ? 1 : 0;
      problem.write(
          suspicions,
          (now, i) ->
              !now.changed(i) ? 0 : earlier.of(now, i) == NEEDED ? NEEDED : idle.of(now, i));
    }
  }

  /** Variables that change together get one suspicion, so that they are undone together. */
  private static Problem.PlanStep suspectByRisk(Field field, PlanRule fragility) {
    return (now, unused) -> {
      double[] suspicions = now.get(field);
      boolean alone = now.formulation().lever().isSeparable();
      for (int first = now.from(), end; first < now.to(); first = end) {
        end = alone ? first + 1 : now.first(now.agent(first) + 1);
        double risk = 0;
        double push = 0;
        for (int i = first; i < end; i++) {
          risk -= now.changed(i) ? now.gradient(i) * now.change(i) : 0;
          push += now.changed(i) ? now.push(i) * now.change(i) : 0;
        }
        boolean winsItself = Math.abs(push) * fragility.of(now, now.agent(first)) > 1;
        double suspicion = risk > 0 && winsItself ? 0 : 1 / Math.max(Float.MIN_NORMAL, risk);
        for (int i = first; i < end; i++) {
          suspicions[i] = !now.changed(i) ? 0 : suspicions[i] == NEEDED ? NEEDED : suspicion;
        }
      }
    };
  }
}
