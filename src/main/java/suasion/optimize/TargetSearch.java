package suasion.optimize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the budgets to try, in search of the smallest whose plan gains enough.
 *
 * <p>Over a short stretch the gain grows like a power of the budget. The budget's price gives that
 * power where there is one, and otherwise two trials do. So each next budget is a step of Newton's
 * or the secant method on logarithms, kept between the trials that fell short and that did not.
 */
final class TargetSearch {
  /** The answer is at most this factor above a budget that falls short. */
  private static final double CLOSE = 1.019;

  /** A slope is only an estimate, so an answer that rests on one must be closer. */
  private static final double CLOSE_BY_SLOPE = 1.012;

  /** Each step aims this factor above the estimate, since a plan that falls short is no answer. */
  private static final double AIM = 1.005;

  private static final double USUAL_POWER = 0.7;

  /** A gain that grows with a lower power has all but stopped growing. */
  private static final double FLAT = 0.01;

  /** After so many budgets have fallen short and none has sufficed, it tries without a limit. */
  private static final int PATIENCE = 5;

  /** The factor by which the budget moves where the trials give no hint. */
  private static final double STRIDE = 4;

  /** A plan's figures. The price is null where it is not defined. */
  record BudgetTrial(double budget, double gain, @Nullable Double price, boolean suffices) {}

  private final double needed;
  private final boolean whole;
  private final List<BudgetTrial> trials = new ArrayList<>();
  private BudgetTrial low = new BudgetTrial(0, 0, null, false);
  private @Nullable BudgetTrial high;

  /**
   * Starts with no trials.
   *
   * @param whole whether only whole numbers make sense as budgets
   */
  TargetSearch(double needed, boolean whole) {
    this.needed = needed;
    this.whole = whole;
  }

  /** The budget to try first, given a guess that may be of no use. */
  double first(double guess) {
    return guess > 0 ? (whole ? Math.ceil(guess) : guess) : Double.POSITIVE_INFINITY;
  }

  /** The smallest budget that has sufficed. */
  Optional<Double> answer() {
    return Optional.ofNullable(high).map(BudgetTrial::budget);
  }

  /** Takes note of a trial, and gives the next budget to try, unless the search is over. */
  Optional<Double> after(BudgetTrial trial) {
    trials.add(trial);
    if (trial.suffices) {
      high = trial;
    } else {
      low = trial;
    }
    if (high == null) {
      return Double.isInfinite(trial.budget) ? Optional.empty() : Optional.of(beyond(trial));
    }
    double least =
        whole ? Math.max(low.budget + 1, Math.floor(CLOSE * low.budget)) : CLOSE * low.budget;
    if (high.budget <= least
        || (high.price != null && high.budget <= CLOSE_BY_SLOPE * root(high))) {
      return Optional.empty();
    }
    double most =
        whole ? Math.min(high.budget - 1, Math.ceil(high.budget / CLOSE)) : high.budget / CLOSE;
    double next = AIM * root(trial);
    if (isCrawling() || !(low.budget < next && next < CLOSE * high.budget)) {
      next = low.budget > 0 ? Math.sqrt(low.budget * high.budget) : high.budget / STRIDE;
    }
    return Optional.of(Math.min(most, Math.max(least, whole ? Math.ceil(next) : next)));
  }

  private double beyond(BudgetTrial trial) {
    if (trials.size() >= PATIENCE || (trial.gain > 0 && power(trial) < FLAT)) {
      return Double.POSITIVE_INFINITY;
    }
    double next =
        trial.gain > 0
            ? Math.max(AIM * root(trial), AIM * AIM * trial.budget)
            : STRIDE * trial.budget;
    return whole ? Math.ceil(next) : next;
  }

  /** Whether the last three trials all moved the same end of the bracket. */
  private boolean isCrawling() {
    int size = trials.size();
    return size >= 3
        && trials.subList(size - 3, size).stream().map(BudgetTrial::suffices).distinct().count()
            == 1;
  }

  /** The budget that would gain just enough, as seen from a trial. */
  private double root(BudgetTrial trial) {
    return trial.budget * Math.pow(needed / trial.gain, 1 / power(trial));
  }

  private double power(BudgetTrial trial) {
    if (trial.price != null) {
      return trial.price * trial.budget / trial.gain;
    }
    return trials.stream()
        .filter(other -> other.gain > 0 && other.budget != trial.budget)
        .min(Comparator.comparingDouble(other -> Math.abs(Math.log(other.gain / needed))))
        .map(
            other ->
                Math.max(
                    0, Math.log(trial.gain / other.gain) / Math.log(trial.budget / other.budget)))
        .orElse(USUAL_POWER);
  }
}
