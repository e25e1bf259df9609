package suasion.optimize.dense;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/** Improves a {@link DensePlan} one agent at a time, by the true loss. */
final class ExactMoves {
  /** A move must gain this share of the improvement so far, unless the objective is a count. */
  private static final double WORTHWHILE = 1e-4;

  /** Moves that spend less than this share of the budget are ranked by their gain alone. */
  private static final double FREE = 1e-9;

  private static final int HALVINGS = 8;

  /** An agent's new value, what it gains, and the share of the budget that it takes on top. */
  private record Offer(int agent, double value, double gain, double spend) {
    double rate() {
      return gain / Math.max(FREE, spend);
    }
  }

  private final DenseProblem problem;
  private final double initialLoss;
  private final BooleanSupplier done;

  /** Whether a part of a change may win as much as all of it, and for less of the budget. */
  private final boolean divisible;

  /** {@code done} says when the work that is allowed has been done. */
  ExactMoves(DenseProblem problem, double initialLoss, BooleanSupplier done) {
    this.problem = problem;
    this.initialLoss = initialLoss;
    this.done = done;
    this.divisible =
        problem.formulation.isCount() && !problem.budget.isBox() && !problem.budget.countsChanges();
  }

  /** The least gain that counts as an improvement of a plan. */
  double worthwhile(DensePlan plan) {
    double share = problem.formulation.isCount() ? 0 : WORTHWHILE;
    return share * Math.max(0, initialLoss - plan.loss()) + problem.noise(plan.loss());
  }

  /** Spends what is left of the budget, frees what is spent for nothing, and spends that too. */
  void improve(DensePlan plan) {
    fill(plan);
    double before = plan.spent();
    prune(problem, plan);
    for (int i = 0; i < problem.size() && divisible; i++) {
      trim(plan, i);
    }
    if (plan.spent() < before) {
      fill(plan);
    }
  }

  /** Undoes changes until each one that is left gains something. Those that move least go first. */
  static void prune(DenseProblem problem, DensePlan plan) {
    double[] initial = problem.bounds.initial();
    for (boolean again = true; again; ) {
      again = false;
      int[] changed = IntStream.range(0, problem.size()).filter(plan::changed).toArray();
      long[] movements =
          ArrayOps.longs(
              changed.length,
              k -> Float.floatToIntBits((float) plan.movement(changed[k], initial[changed[k]])));
      for (int agent : ArrayOps.gather(changed, Sorting.sort(movements))) {
        if (plan.lossIf(agent, initial[agent]) <= plan.loss() + problem.noise(plan.loss())) {
          plan.set(agent, initial[agent]);
          again = true;
        }
      }
    }
  }

  /** Makes the move that gains most for its spend, again and again. A free one is made at once. */
  private void fill(DensePlan plan) {
    for (boolean moved = true; moved && !done.getAsBoolean(); ) {
      moved = false;
      double left = Math.max(0, 1 - plan.spent());
      double least = worthwhile(plan);
      Offer best = null;
      for (int i = 0; i < problem.size(); i++) {
        Offer offer = offer(plan, i, left);
        if (offer.gain() > least && offer.spend() <= 0) {
          plan.set(i, offer.value());
          moved = true;
        } else if (offer.gain() > least && (best == null || offer.rate() > best.rate())) {
          best = offer;
        }
      }
      // A free move has made the other offers stale.
      if (best != null && !moved) {
        plan.set(best.agent(), best.value());
        if (divisible) {
          trim(plan, best.agent());
        }
        moved = true;
      }
    }
  }

  private Offer offer(DensePlan plan, int agent, double left) {
    double share = left + problem.spend(agent, plan.value(agent));
    double low = problem.extreme(agent, share, false);
    double high = problem.extreme(agent, share, true);
    if (!problem.formulation.isMonotone()) {
      return onParabola(plan, agent, low, high);
    }
    double sign = problem.formulation.scale().factor();
    double value = sign * plan.step(agent, low) < sign * plan.step(agent, high) ? low : high;
    Offer offer = offer(plan, agent, value, plan.lossIf(agent, value));
    Offer best = offer;
    for (int halving = 0; divisible && halving < HALVINGS && offer.gain() > 0; halving++) {
      value = (plan.value(agent) + value) / 2;
      offer = offer(plan, agent, value, plan.lossIf(agent, value));
      best = offer.rate() > best.rate() ? offer : best;
    }
    return best;
  }

  /** A quadratic loss is a parabola in the step, so two trials give all of it. */
  private Offer onParabola(DensePlan plan, int agent, double low, double high) {
    double toLow = plan.step(agent, low);
    double toHigh = plan.step(agent, high);
    double far = Math.max(Math.abs(toLow), Math.abs(toHigh));
    if (far == 0) {
      return new Offer(agent, plan.value(agent), 0, 0);
    }
    double up = plan.lossAfter(agent, far) - plan.loss();
    double down = plan.lossAfter(agent, -far) - plan.loss();
    double slope = (up - down) / (2 * far);
    double bend = (up + down) / (2 * far * far);
    double vertex = -slope / (2 * bend);
    double value;
    if (bend > 0 && Math.min(toLow, toHigh) < vertex && vertex < Math.max(toLow, toHigh)) {
      value = Math.max(low, Math.min(high, plan.valueAfter(agent, vertex)));
    } else {
      value = toLow * (slope + bend * toLow) < toHigh * (slope + bend * toHigh) ? low : high;
    }
    double step = plan.step(agent, value);
    return offer(plan, agent, value, plan.loss() + step * (slope + bend * step));
  }

  private Offer offer(DensePlan plan, int agent, double value, double loss) {
    double spend = problem.spend(agent, value) - problem.spend(agent, plan.value(agent));
    return new Offer(agent, value, plan.loss() - loss, spend);
  }

  /** Shrinks a change as far as it can go without losing anybody. */
  private void trim(DensePlan plan, int agent) {
    double enough = plan.value(agent);
    double tooLittle = problem.bounds.initial()[agent];
    double slightlyLess = enough + (tooLittle - enough) / (1 << (HALVINGS - 2));
    if (enough == tooLittle || plan.lossIf(agent, slightlyLess) > plan.loss()) {
      return;
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (enough + tooLittle) / 2;
      if (plan.lossIf(agent, middle) <= plan.loss()) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    plan.set(agent, enough);
  }
}
