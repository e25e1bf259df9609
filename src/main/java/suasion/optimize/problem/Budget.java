package suasion.optimize.problem;

import java.io.Serializable;

/**
 * The limit on change: Σ c |δ|ᵖ ≤ kᵖ for norm p, size k, costs c and changes δ. For p = 0 it reads
 * Σ c ≤ k over the variables changed, and for p = ∞ it reads c |δ| ≤ k for each variable.
 *
 * <p>Every norm is handled as a sum of {@link #spend} that must not pass 1. Dividing by k first
 * keeps high powers in range.
 */
public record Budget(double norm, double size) implements Serializable {
  /** Sums of costs such as 0.1 + 0.2 must fit a budget of 0.3. */
  private static final double COUNTING_SLACK = 1e-12;

  private static final int NEWTON_STEPS = 100;

  public static Budget unlimited(double norm) {
    return new Budget(norm, Double.POSITIVE_INFINITY);
  }

  public boolean isUnlimited() {
    return size == Double.POSITIVE_INFINITY;
  }

  public boolean countsChanges() {
    return norm == 0;
  }

  /** Whether the budget only narrows each variable's bounds. */
  public boolean isBox() {
    return isUnlimited() || norm == Double.POSITIVE_INFINITY;
  }

  /** Whether a plan that uses this much is within the budget. */
  public boolean allows(double used) {
    return used <= size * (countsChanges() ? 1 + COUNTING_SLACK : 1);
  }

  /**
   * The share of the budget that one variable's change takes; for a box, 0 inside and 2 outside.
   */
  public double spend(double change, double cost) {
    double distance = Math.abs(change);
    if (distance == 0 || isBox()) {
      return distance * cost <= size ? 0 : 2;
    }
    if (countsChanges()) {
      return Math.min(2, cost / (size * (1 + COUNTING_SLACK)));
    }
    return Math.min(Float.MAX_VALUE, cost * power(distance / size, norm));
  }

  /**
   * One change's part of a plan that uses all of this budget. The parts add up to its size, but in
   * norm infinity, where the largest equals it.
   */
  public double partOf(double change, double cost) {
    double distance = Math.abs(change);
    if (distance == 0 || countsChanges()) {
      return distance == 0 ? 0 : cost;
    }
    return cost * distance * (norm == 1 || isBox() ? 1 : power(distance / size, norm - 1));
  }

  /** The largest change that a variable could have with the whole budget. */
  public double reach(double cost) {
    if (countsChanges()) {
      return allows(cost) ? Double.POSITIVE_INFINITY : 0;
    }
    return cost == 1 ? size : isBox() ? size / cost : size / Math.pow(cost, 1 / norm);
  }

  /** The bound that a variable can reach in one direction with the whole budget. */
  public double extreme(PlanView now, int variable, boolean upward) {
    return extreme(now.bounds(), variable, now.cost(variable), upward);
  }

  /** The same, for a variable with these bounds and this cost. */
  public double extreme(Bounds bounds, int variable, double cost, boolean upward) {
    double reach = reach(cost);
    double initial = bounds.initial()[variable];
    double value = bounds.moved(variable, upward ? reach : -reach);
    if (isBox() && spend(value - initial, cost) > 0) {
      // Rounding has carried it past the reach, by no more than this.
      double rounding = 4 * Math.ulp(Math.abs(initial) + reach);
      double safe = Math.max(0, reach - rounding);
      return bounds.moved(variable, upward ? safe : -safe);
    }
    return value;
  }

  /**
   * The proximal step for 1 ≤ p < ∞: the δ in [0, room] that is nearest to solving δ + pressure ·
   * (δ / k)^(p - 1) = distance, where the pressure is the multiplier times the variable's cost.
   */
  public double shrink(double distance, double pressure, double room) {
    if (norm == 1 || norm == 2 || pressure == 0 || distance == 0) {
      double free = norm == 2 ? distance / (1 + pressure / size) : distance - pressure;
      return free <= 0 ? 0 : free < room ? free : room;
    }
    // Newton on u = ln δ, where the equation is convex and rising: from above it cannot overshoot.
    double logSize = Math.log(size);
    double u = Math.min(Math.log(distance), logSize + Math.log(distance / pressure) / (norm - 1));
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double linear = Math.exp(u);
      double curved = pressure * Math.exp((norm - 1) * (u - logSize));
      double correction = (linear + curved - distance) / (linear + (norm - 1) * curved);
      if (!(correction > 0)) {
        break;
      }
      u -= correction;
      if (correction * norm < 1e-8) {
        break;
      }
    }
    return Math.min(room, Math.exp(u));
  }

  /** The δ in [0, room] that maximises gain · δ - multiplier · spend(δ). Not for a box. */
  public double bestChange(double gain, double multiplier, double cost, double room) {
    if (norm <= 1) {
      return gain * room > multiplier * spend(room, cost) ? room : 0;
    }
    return Math.min(room, size * power(gain * size / (multiplier * cost * norm), 1 / (norm - 1)));
  }

  public static double power(double base, double exponent) {
    return exponent == 1 ? base : exponent == 2 ? base * base : Math.pow(base, exponent);
  }
}
