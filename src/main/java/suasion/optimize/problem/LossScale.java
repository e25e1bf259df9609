package suasion.optimize.problem;

import java.io.Serializable;
import suasion.model.Goal;

/**
 * Turns an objective into the <i>loss</i>, which every search minimises, whatever the goal and the
 * range of opinions: loss = factor · (objective - origin).
 */
public record LossScale(double factor, double origin) implements Serializable {
  public double loss(double objective) {
    return factor * (objective - origin);
  }

  public double objective(double loss) {
    return loss / factor + origin;
  }

  /** How far the objective has moved towards the goal. It is never -0. */
  public double gain(double before, double after) {
    return Math.signum(factor) * (before - after) + 0.0;
  }

  /** For an objective that spans about this much. */
  public static LossScale spanning(Problem problem, Goal goal, double span) {
    double factor = span > 0 ? problem.graph().audience() / span : 1;
    return new LossScale(goal == Goal.MINIMIZE ? factor : -factor, 0);
  }
}
