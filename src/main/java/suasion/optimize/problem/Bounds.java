package suasion.optimize.problem;

import org.jspecify.annotations.Nullable;

/**
 * Where a lever's variables start on one block, how far they may go, and what a change costs.
 *
 * @param costs absent if all are 1
 */
public record Bounds(double[] initial, double[] lower, double[] upper, double @Nullable [] costs) {
  public double cost(int variable) {
    return costs == null ? 1 : costs[variable];
  }

  public double room(int variable, boolean upward) {
    return upward ? upper[variable] - initial[variable] : initial[variable] - lower[variable];
  }

  /** The initial value plus a change. One that uses all the room lands on the bound exactly. */
  public double moved(int variable, double change) {
    boolean upward = change > 0;
    if (Math.abs(change) >= room(variable, upward)) {
      return upward ? upper[variable] : lower[variable];
    }
    return initial[variable] + change;
  }
}
