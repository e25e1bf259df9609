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
final class BudgetBracket {
  /** The answer is at most this factor above a budget that falls short. */
  private static final double CLOSE = 1.019;

  /** A price can show that less would fall short. It is an estimate, so it must show it sooner. */
  private static final double CLOSE_BY_PRICE = 1.012;

  /** Each step aims this factor above the estimate, since a plan that falls short is no answer. */
  private static final double AIM = 1.005;

  private static final double ROUNDING = 1e-9;

  private static final double USUAL_POWER = 0.7;

  /** A gain that grows with a lower power has all but stopped growing. */
  private static final double FLAT = 0.01;

  /** After so many budgets have fallen short and none has sufficed, it tries without a limit. */
  private static final int PATIENCE = 5;

  /** The largest factor by which one step moves the budget. */
  private static final double STRIDE = 5;

  /** A plan's figures. The price is null where it is not defined. */
  record BudgetTrial(double budget, double gain, @Nullable Double price) {}

  private static final BudgetTrial NOTHING = new BudgetTrial(0, 0, null);

  private final double needed;
  private final boolean whole;
  private final List<BudgetTrial> trials = new ArrayList<>();
  private BudgetTrial low = NOTHING;
  private @Nullable BudgetTrial high;

  /** The power that an earlier bracket has seen. */
  private double knownPower = USUAL_POWER;

  /**
   * Starts with no trials.
   *
   * @param whole whether only whole numbers make sense as budgets
   */
  BudgetBracket(double needed, boolean whole) {
    this.needed = needed;
    this.whole = whole;
  }

  /** Forgets the trials, but not how fast the gain grew among them. */
  void restart() {
    trials.stream()
        .min(byNearness())
        .map(this::power)
        .filter(power -> power > FLAT)
        .ifPresent(power -> knownPower = power);
    trials.clear();
    low = NOTHING;
    high = null;
  }

  /** The nearest budget that makes sense and is no smaller. */
  double rounded(double budget) {
    return whole ? Math.ceil(budget) : budget;
  }

  /** The smallest budget that has sufficed. */
  Optional<Double> answer() {
    return Optional.ofNullable(high).map(BudgetTrial::budget);
  }

  /** The budget that halves the bracket, if one has sufficed. */
  Optional<Double> middle() {
    return answer().map(enough -> rounded(halfway(enough)));
  }

  private double halfway(double enough) {
    return low.budget > 0 ? Math.sqrt(low.budget * enough) : enough / STRIDE;
  }

  /** Takes note of a trial, and gives the next budget to try, unless the search is over. */
  Optional<Double> after(BudgetTrial trial) {
    trials.add(trial);
    if (suffices(trial)) {
      high = trial;
    } else {
      low = trial;
    }
    if (high == null) {
      return Double.isInfinite(trial.budget) ? Optional.empty() : Optional.of(beyond(trial));
    }
    double least =
        whole ? Math.max(low.budget + 1, Math.floor(CLOSE * low.budget)) : CLOSE * low.budget;
    if (high.budget <= least * (1 + ROUNDING)
        || (high.price != null && high.budget <= CLOSE_BY_PRICE * root(high))) {
      return Optional.empty();
    }
    double most =
        whole ? Math.min(high.budget - 1, Math.ceil(high.budget / CLOSE)) : high.budget / CLOSE;
    double next = Math.max(AIM * root(trial), high.budget / STRIDE);
    if (isCrawling() || !(low.budget < next && next < CLOSE * high.budget)) {
      // The estimate is of no use, so halve the bracket. But if trials keep sufficing, the answer
      // may be just below them. Then step down by as much as the last two steps together.
      double further =
          high.budget
              * high.budget
              / (CLOSE * CLOSE * trials.get(Math.max(0, trials.size() - 3)).budget);
      double halved = halfway(high.budget);
      next = further < high.budget / CLOSE && suffices(trial) ? Math.max(further, halved) : halved;
    }
    return Optional.of(Math.min(most, Math.max(least, rounded(next))));
  }

  private boolean suffices(BudgetTrial trial) {
    return trial.gain >= needed;
  }

  private double beyond(BudgetTrial trial) {
    if (trials.size() >= PATIENCE || (trial.gain > 0 && power(trial) < FLAT)) {
      return Double.POSITIVE_INFINITY;
    }
    double next =
        trial.gain > 0 ? AIM * Math.max(root(trial), AIM * trial.budget) : Double.POSITIVE_INFINITY;
    return rounded(Math.min(next, STRIDE * trial.budget));
  }

  /** Whether the last three trials all moved the same end of the bracket. */
  private boolean isCrawling() {
    int size = trials.size();
    return size >= 3
        && trials.subList(size - 3, size).stream().map(this::suffices).distinct().count() == 1;
  }

  /** The budget that would gain just enough, as seen from a trial. */
  private double root(BudgetTrial trial) {
    return trial.budget * Math.pow(needed / trial.gain, 1 / power(trial));
  }

  private double power(BudgetTrial trial) {
    if (trial.price != null) {
      return trial.price * trial.budget / trial.gain;
    }
    // Two trials that lie close together would mostly show the noise of the search. Two that
    // suffice and gain the same are on one step of a count.
    return trials.stream()
        .filter(other -> other.gain != trial.gain || high == null)
        .filter(
            other ->
                other.gain > 0 && Math.abs(Math.log(other.budget / trial.budget)) > 2 * (CLOSE - 1))
        .min(byNearness())
        .map(
            other ->
                Math.max(
                    0, Math.log(trial.gain / other.gain) / Math.log(trial.budget / other.budget)))
        .orElse(knownPower);
  }

  private Comparator<BudgetTrial> byNearness() {
    return Comparator.comparingDouble(trial -> Math.abs(Math.log(trial.gain / needed)));
  }
}
