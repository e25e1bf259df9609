package suasion.optimize.objective;

/** Where a lever's values start on one block, and how far they may go. */
public record Bounds(double[] initial, double[] lower, double[] upper) {
  public double room(int agent, boolean upward) {
    return upward ? upper[agent] - initial[agent] : initial[agent] - lower[agent];
  }

  /** The initial value plus a change. One that uses all the room lands on the bound exactly. */
  public double moved(int agent, double change) {
    boolean upward = change > 0;
    if (Math.abs(change) >= room(agent, upward)) {
      return upward ? upper[agent] : lower[agent];
    }
    return initial[agent] + change;
  }
}
