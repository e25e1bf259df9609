package suasion.optimize.problem;

import java.io.Serializable;

/** What is asked, in the form that travels to the blocks. */
public record Formulation(Objective objective, Lever lever, LossScale scale)
    implements Serializable {

  /** Whether the loss is convex in the lever's variables, so that a local optimum is the best. */
  public boolean isConvex() {
    return lever.isLinear() && (isLinear() || bendsUpward());
  }

  /** Whether the loss is a convex quadratic of the settled opinions. */
  public boolean bendsUpward() {
    return objective.curvature() == Objective.Curvature.QUADRATIC && scale.factor() > 0;
  }

  /** Whether the objective is linear in the settled opinions. */
  public boolean isLinear() {
    return objective.curvature() == Objective.Curvature.LINEAR;
  }

  /** Whether the objective counts agents, or stands in for one that does. */
  public boolean isCount() {
    return objective.curvature() == Objective.Curvature.RISING;
  }

  /** Whether the goal is served by moving every opinion one way, and the lever can do that. */
  public boolean isMonotone() {
    return objective.curvature() != Objective.Curvature.QUADRATIC && lever.isMonotone();
  }
}
