package suasion.optimize.search;

import suasion.engine.Field;
import suasion.optimize.budget.Selection;
import suasion.optimize.objective.AgentRule;
import suasion.optimize.objective.Bookmark;
import suasion.optimize.objective.Problem;
import suasion.optimize.objective.SingleMove;
import suasion.optimize.progress.Tracker;

/**
 * Undoes the changes of a plan that gain nothing. For a linear objective the slopes say exactly
 * which those are. For any other, an estimate picks the suspects, and a solve decides whether a
 * batch of them can go. That takes up to a solve for each change, so it has an allowance of trials.
 */
final class Pruning {
  // The allowance: FEWEST_TRIALS, and as many more as go through AGENT_TRIALS agents.
  private static final long FEWEST_TRIALS = 3;
  private static final long MOST_TRIALS = 50;
  private static final long AGENT_TRIALS = 200_000;

  /** A batch that undoes this share of the changes renews the allowance. */
  private static final double PRODUCTIVE = 0.02;

  private static final int CUT = 8;
  private static final int LINEAR_ROUNDS = 4;
  private static final double RESIDUAL_SHARE = 0.05;

  /** Higher for a change that is likelier to be idle. It is 0 for all that are not suspects. */
  private static final Field SUSPICION = new Field("suspicion", 1);

  /** The suspicion of a change that a solve has shown to be needed. */
  private static final double NEEDED = -1;

  private final Problem problem;
  private final Tracker tracker;
  private final boolean count;

  private Pruning(Problem problem, Tracker tracker) {
    this.problem = problem;
    this.tracker = tracker;
    this.count = problem.formulation().isCount();
  }

  static void run(Problem problem, Tracker tracker) {
    if (problem.formulation().isLinear()) {
      ofLinear(problem, problem.tightness() / problem.range().width());
    } else {
      new Pruning(problem, tracker.aside(1)).byTrials();
    }
  }

  /**
   * First go the changes that push their agent the wrong way or not at all, which harms no opinion.
   * That may let an audience hear agents that it did not hear before, so those whom no audience
   * hears are found only after another solve.
   *
   * @param error of the solves, as a share of the opinion range
   */
  static void ofLinear(Problem problem, double error) {
    double tolerance = problem.tolerance();
    double side = Math.signum(problem.formulation().scale().factor());
    for (int round = 0; round < LINEAR_ROUNDS; round++) {
      problem.solveTo(error);
      double tie = 2 * error * problem.range().width() / problem.span();
      AgentRule useful =
          (now, i) -> {
            boolean idle =
                Math.abs(now.push(i)) <= tie
                    ? PolicyIteration.effect(now, i, now.initial(i)) <= tolerance
                    : side * now.push(i) * now.change(i) > 0;
            return idle ? now.initial(i) : now.value(i);
          };
      AgentRule heard = (now, i) -> now.opinions().adjoint(i) == 0 ? now.initial(i) : now.value(i);
      if (PolicyIteration.switches(problem, useful)) {
        problem.assign(useful);
      } else if (PolicyIteration.switches(problem, heard)) {
        problem.assign(heard);
      } else {
        return;
      }
    }
  }

  private void byTrials() {
    long allowance = Math.min(MOST_TRIALS, FEWEST_TRIALS + AGENT_TRIALS / problem.graph().agents());
    double changes = problem.sum((now, i) -> now.changed(i) ? 1 : 0);
    if (changes == 0 || tracker.exhausted()) {
      return;
    }
    problem.write(SUSPICION, (now, i) -> 0);
    double loss = solve();
    rankSuspects();
    double seemIdle = problem.sum((now, i) -> now.get(SUSPICION)[i] > 1 ? 1 : 0);
    double batch = Math.max(seemIdle, changes / CUT);
    for (long left = allowance; left-- > 0 && !tracker.exhausted(); ) {
      Selection suspects = new Selection(problem, (now, i) -> now.get(SUSPICION)[i], (now, i) -> 1);
      if (suspects.isEmpty()) {
        return;
      }
      Selection.Chosen chosen = suspects.bestAndUpTo(batch);
      batch = problem.sum((now, i) -> chosen.has(now, i) ? 1 : 0);
      if (batch == 1) {
        problem.write(SUSPICION, (now, i) -> chosen.has(now, i) ? NEEDED : now.get(SUSPICION)[i]);
      }
      Bookmark before = new Bookmark(problem, "trial");
      problem.assign((now, i) -> chosen.has(now, i) ? now.initial(i) : now.value(i));
      double reached = trial(loss);
      if (reached > loss + problem.noise()) {
        before.goBack();
        batch = batch / CUT;
      } else if (count || batch == 1) {
        loss = reached;
        left = batch > PRODUCTIVE * changes ? allowance : left;
        rankSuspects();
        batch *= 2;
      } else {
        return;
      }
    }
  }

  /** The loss, solved for no further than it takes to see that it passes a limit. */
  private double trial(double limit) {
    if (count) {
      problem.solver().reduce(RESIDUAL_SHARE);
      double estimate = countedLoss();
      if (estimate > limit + problem.noise()) {
        return estimate;
      }
    }
    return solve();
  }

  /** A count needs a tight solve, since agents who are won lie close to the threshold. */
  private double solve() {
    if (count) {
      problem.solver().prove(problem.tightness());
      return countedLoss();
    }
    problem.reduce(RESIDUAL_SHARE);
    return problem.loss();
  }

  private double countedLoss() {
    return problem.formulation().scale().loss(problem.measurement(problem.countingError()).value());
  }

  /**
   * Writes the suspicions. One above 1 says that the change seems idle, were it the only one to go.
   *
   * <p>For a count, the adjoint of the fragilities gives each change's risk: the sum, over the
   * agents who are won, of the share of their margin that they owe to it. Below 1 it loses nobody.
   */
  private void rankSuspects() {
    if (count) {
      Bookmark solved = new Bookmark(problem, "trial");
      AgentRule fragility = problem.formulation().objective().fragility(problem);
      problem.weigh(fragility);
      problem.solver().reduceAdjoint(RESIDUAL_SHARE * RESIDUAL_SHARE);
      suspect(
          (now, i) -> {
            double risk = -now.gradient(i) * now.change(i);
            boolean winsItself = Math.abs(now.push(i) * now.change(i)) * fragility.of(now, i) > 1;
            return risk > 0 && winsItself ? 0 : 1 / Math.max(Float.MIN_NORMAL, risk);
          });
      solved.goBack();
    } else {
      double noise = problem.noise();
      SingleMove.measure(problem);
      suspect((now, i) -> SingleMove.gain(now, i, now.value(i)) <= noise ? 2 : 0);
    }
  }

  private void suspect(AgentRule suspicion) {
    problem.write(
        SUSPICION,
        (now, i) ->
            !now.changed(i) ? 0 : now.get(SUSPICION)[i] == NEEDED ? NEEDED : suspicion.of(now, i));
  }
}
