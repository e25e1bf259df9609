package suasion.optimize.objective;

import suasion.engine.Field;

/**
 * Estimates what a whole change of one agent's value is worth, all else held. The agent's opinion
 * shifts by its push, grown by the {@link ReturnProbability}. The adjoint gives the part of the
 * effect that is linear in that shift, and the agent and its listeners give the rest.
 */
public final class SingleMove {
  /**
   * What the listeners add: to a quadratic's bend, over the agent's strength; or to a count, as
   * {@link ListenersWon} finds it.
   */
  private static final Field LISTENERS = new Field("listeners' part", 1);

  private SingleMove() {}

  /** Brings the estimates to the current plan, in a sweep or two. */
  public static void measure(Problem problem) {
    ReturnProbability.measure(problem);
    Objective objective = problem.formulation().objective();
    if (objective.curvature() == Objective.Curvature.QUADRATIC) {
      ReturnProbability.mutualSums(
          problem,
          (now, i) -> objective.listenerBend(now, i, now.opinions().openness(i)),
          LISTENERS,
          false);
    } else if (problem.formulation().isCount()) {
      ListenersWon.measure(problem, LISTENERS);
    }
  }

  /** The loss that a value saves over the agent's initial one. */
  public static double gain(PlanView now, int agent, double value) {
    double linear = ReturnProbability.chord(now, agent, value) * (now.initial(agent) - value);
    return now.formulation().isLinear()
        ? linear
        : linear + remainder(now, agent, now.initial(agent)) - remainder(now, agent, value);
  }

  /** For a quadratic objective: the value between two ends that gains most. */
  public static double best(PlanView now, int agent, double low, double high) {
    double bend = now.formulation().scale().factor() * bend(now, agent);
    if (bend > 0 && now.push(agent) != 0) {
      double here = ReturnProbability.escape(now, agent, now.value(agent));
      double wanted = -now.gradient(agent) / now.push(agent) * here / (2 * bend);
      double toLow = shift(now, agent, low);
      double toHigh = shift(now, agent, high);
      if (Math.min(toLow, toHigh) < wanted && wanted < Math.max(toLow, toHigh)) {
        // The shift is a ratio of linear functions of the value, and so is its inverse.
        double below = (wanted - toLow) * ReturnProbability.escape(now, agent, low);
        double above = (toHigh - wanted) * ReturnProbability.escape(now, agent, high);
        return Math.max(low, Math.min(high, low + (high - low) * below / (below + above)));
      }
    }
    return gain(now, agent, low) > gain(now, agent, high) ? low : high;
  }

  /** How far the agent's own opinion moves for each unit of its value, at the current plan. */
  public static double response(PlanView now, int agent) {
    return now.push(agent) / ReturnProbability.escape(now, agent, now.value(agent));
  }

  private static double remainder(PlanView now, int agent, double value) {
    Objective objective = now.formulation().objective();
    double shift = shift(now, agent, value);
    double factor = now.formulation().scale().factor();
    if (!now.formulation().isCount()) {
      return factor * bend(now, agent) * shift * shift;
    }
    double listeners = value == ListenersWon.target(now, agent) ? now.get(LISTENERS)[agent] : 0;
    return factor * (objective.ownRemainder(now, agent, shift) + listeners);
  }

  private static double bend(PlanView now, int agent) {
    double inverse = now.block().agents().inverseStrength()[agent];
    double listeners = inverse == 0 ? 0 : now.get(LISTENERS)[agent] / inverse;
    return Math.max(0, now.formulation().objective().ownRemainder(now, agent, 1) + listeners);
  }

  /** How far the agent's own opinion moves if it takes a value. */
  static double shift(PlanView now, int agent, double value) {
    return (value - now.value(agent))
        * now.push(agent)
        / ReturnProbability.escape(now, agent, value);
  }
}
