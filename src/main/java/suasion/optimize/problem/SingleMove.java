package suasion.optimize.problem;

import suasion.engine.Field;

/**
 * Estimates what a whole change of one variable is worth, all else held. Its agent's opinion shifts
 * by its push, grown by the {@link ReturnProbability}. The adjoint gives the part of the effect
 * that is linear in that shift, and the agent and its listeners give the rest.
 */
public final class SingleMove {
  /** What each agent's listeners add to a quadratic's bend, over the agent's strength. */
  private static final Field LISTENERS = new Field("listeners' part", 1);

  private SingleMove() {}

  /** Brings the estimates to the current plan, in a sweep or two. */
  public static void measure(Problem problem) {
    measureAgents(problem);
    if (problem.formulation().isCount()) {
      ListenersWon.measure(problem);
    }
  }

  /** The part of that which holds for any lever: the returns, and each agent's {@link #bend}. */
  public static void measureAgents(Problem problem) {
    ReturnProbability.measure(problem);
    Objective objective = problem.formulation().objective();
    if (objective.curvature() == Objective.Curvature.QUADRATIC) {
      ReturnProbability.mutualSums(
          problem,
          (now, i) -> objective.listenerBend(now, i, now.opinions().openness(i)),
          LISTENERS,
          false);
    }
  }

  /** The loss that a value saves over the variable's initial one. */
  public static double gain(PlanView now, int variable, double value) {
    double linear = ReturnProbability.chord(now, variable, value) * (now.initial(variable) - value);
    return now.formulation().isLinear()
        ? linear
        : linear
            + remainder(now, variable, now.initial(variable))
            - remainder(now, variable, value);
  }

  /** For a quadratic objective: the value between two ends that gains most. */
  public static double best(PlanView now, int variable, double low, double high) {
    double bend = now.formulation().scale().factor() * bend(now, now.agent(variable));
    if (bend > 0 && now.push(variable) != 0) {
      double here = ReturnProbability.escape(now, variable, now.value(variable));
      double wanted = -now.gradient(variable) / now.push(variable) * here / (2 * bend);
      double toLow = shift(now, variable, low);
      double toHigh = shift(now, variable, high);
      if (Math.min(toLow, toHigh) < wanted && wanted < Math.max(toLow, toHigh)) {
        // The shift is a ratio of linear functions of the value, and so is its inverse.
        double below = (wanted - toLow) * ReturnProbability.escape(now, variable, low);
        double above = (toHigh - wanted) * ReturnProbability.escape(now, variable, high);
        return Math.max(low, Math.min(high, low + (high - low) * below / (below + above)));
      }
    }
    return gain(now, variable, low) > gain(now, variable, high) ? low : high;
  }

  /** How far its agent's opinion moves for each unit of the variable, at the current plan. */
  public static double response(PlanView now, int variable) {
    return now.push(variable) / ReturnProbability.escape(now, variable, now.value(variable));
  }

  private static double remainder(PlanView now, int variable, double value) {
    Objective objective = now.formulation().objective();
    double shift = shift(now, variable, value);
    double factor = now.formulation().scale().factor();
    if (!now.formulation().isCount()) {
      return factor * bend(now, now.agent(variable)) * shift * shift;
    }
    return factor
        * (objective.ownRemainder(now, now.agent(variable), shift)
            + ListenersWon.of(now, variable, value));
  }

  /** What a quadratic objective gains beyond its slope when an agent's opinion shifts by 1. */
  public static double bend(PlanView now, int agent) {
    double inverse = now.block().agents().inverseStrength()[agent];
    double listeners = inverse == 0 ? 0 : now.get(LISTENERS)[agent] / inverse;
    return Math.max(0, now.formulation().objective().ownRemainder(now, agent, 1) + listeners);
  }

  /** How far its agent's opinion moves if the variable takes a value. */
  static double shift(PlanView now, int variable, double value) {
    return (value - now.value(variable))
        * now.push(variable)
        / ReturnProbability.escape(now, variable, value);
  }
}
