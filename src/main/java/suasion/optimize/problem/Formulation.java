package suasion.optimize.problem;

import java.io.Serializable;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Vectors;

/**
 * What is asked, in the form that travels to the blocks.
 *
 * @param narrowed whether the bounds are {@link #LOWER} and {@link #UPPER}, and not the lever's
 */
public record Formulation(Objective objective, Lever lever, LossScale scale, boolean narrowed)
    implements Serializable {
  static final Field LOWER = new Field("narrowed lower", 1);
  static final Field UPPER = new Field("narrowed upper", 1);

  public Formulation(Objective objective, Lever lever, LossScale scale) {
    this(objective, lever, scale, false);
  }

  Bounds bounds(Block block, Vectors vectors) {
    Bounds own = lever.bounds(block, vectors);
    Domain domain = lever.field().domain();
    return narrowed
        ? new Bounds(
            own.initial(),
            vectors.get(LOWER.on(domain)),
            vectors.get(UPPER.on(domain)),
            own.costs())
        : own;
  }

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
