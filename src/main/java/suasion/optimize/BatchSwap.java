package suasion.optimize;

import java.util.Optional;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.model.Block;
import suasion.model.Links;
import suasion.model.Sorting;
import suasion.optimize.Selection.Chosen;
import suasion.solve.Fields;

/**
 * The default method for norm 0, in a number of solves that grows like the budget's logarithm. It
 * spends half the remaining budget at a time on the agents that gain most for their cost. Then it
 * swaps: it takes a batch too many, solves, and drops the batch that is missed least, halving the
 * batch whenever that does not pay. An iteration is one batch added or one swap kept.
 */
final class BatchSwap {
  private final double RESIDUAL_SHARE = SpectralGradient.P("share0", 0.05);
  private static final double TIE = 1e-7;

  /** A swap must gain this share of the improvement so far for its batch size to be tried again. */
  private static final double WORTHWHILE = 1e-4;

  private static final int TRIES_PER_SIZE = 3;

  /** The chance that a walk from an agent is back within two steps. */
  private static final Field ECHO = Descent.GRADIENT;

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
    this.gain = (now, i) -> gain(aim, now, i, bound.of(now, i)) / now.agents().cost(i);
  }

  /** Improves the current plan, which must be feasible. Improvement counts from a loss given. */
  StopReason run(double initialLoss) {
    problem.solveTo(1e-3);
    measureEcho();
    for (Optional<AgentRule> next = addition(0.5); next.isPresent(); next = addition(0.5)) {
      if (tracker.exhausted()) { return tracker.limit(); }
      take(next.get());
      tracker.record(problem.loss(), 0);
    }
    take(settled(new Chosen(Double.POSITIVE_INFINITY)));
    double loss = problem.loss();
    Spending spending = Spending.of(problem.engine(), 0);
    double meanCost = spending.used() / Math.max(1, spending.agentsChanged());
    int tries = 0;
    for (long batch = spending.agentsChanged() == 0 ? 0 : Math.max(2, spending.agentsChanged() / 4); batch > 0; ) {
      if (tracker.exhausted()) { return tracker.limit(); }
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
    return candidates.isEmpty() ? Optional.empty() : Optional.of(settled(candidates.bestAndUpTo(share * (budget.size() - used))));
  }

  /** Tries one swap and returns the loss of the plan that it leaves. */
  private double swap(double batchCost, double loss) {
    Selection candidates = newcomers((now, i) -> 1);
    if (candidates.isEmpty()) { return loss; }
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
    return new Selection(problem.engine(), (now, i) -> now.changed(i) ? 0 : eligible.of(now, i) * score.of(now, i), (now, i) -> now.agents().cost(i));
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
    measureEcho();
  }

  /**
   * What an agent's bound gains over its initial resistance, all else held. Along one coordinate the
   * loss is a ratio of linear functions, fixed by the gradient and by the chance ρ that a walk from
   * the agent returns. Short returns give a lower bound on ρ, and so a better score than the gradient.
   */
  private static double gain(Aim aim, Standing now, int agent, double bound) {
    double echo = SpectralGradient.class == null ? 0 : now.vectors().read(ECHO)[agent];
    double here = 1 - (1 - now.resistance()[agent]) * echo;
    double linear = aim.gradient(now.opinions(), agent) * (now.initial(agent) - bound);
    return linear * here * here / ((1 - (1 - now.initial(agent)) * echo) * (1 - (1 - bound) * echo));
  }

  private void measureEcho() {
    if (Boolean.getBoolean("noecho")) return;
    AgentRule openness = (now, i) -> (1 - now.resistance()[i]) * now.agents().inverseStrength()[i];
    problem.engine().sweep(openness.into(Descent.OPEN), Descent.OPEN, (block, vectors, totals) -> {
      double[] echo = vectors.write(ECHO);
      for (int i = block.from(); i < block.to(); i++) { echo[i] = block.agents().inverseStrength()[i] * returns(block, vectors.exchanged(), i); }
    });
  }

  /** Σⱼ Wᵢⱼ tⱼ Wⱼᵢ, found by merging the agent's row and column, which are both in id order. */
  private static double returns(Block block, double[] openness, int agent) {
    Links out = block.listens();
    Links in = block.heard();
    double sum = 0;
    int back = in.start()[agent];
    int end = in.start()[agent + 1];
    for (int entry = out.start()[agent]; entry < out.start()[agent + 1]; entry++) {
      int other = out.column()[entry];
      while (back < end && in.column()[back] != other && Sorting.compare(block.ids(), in.column()[back], other) < 0) { back++; }
      if (back < end && in.column()[back] == other) {
        sum += out.weight()[entry] * (other == agent ? 1 : openness[other] * in.weight()[back]);
        back++;
      }
    }
    return sum;
  }
}
