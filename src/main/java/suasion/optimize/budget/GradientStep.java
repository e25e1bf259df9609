package suasion.optimize.budget;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import suasion.engine.Field;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;

/**
 * The point to project: {@code base - step · gradient}.
 *
 * @param scaled whether each agent's step is multiplied by its {@link #SCALE}. The projection then
 *     divides its squared distance by the same, so the result is still a step downhill
 */
public record GradientStep(Field base, Field gradient, double step, boolean scaled)
    implements Serializable {
  public static final Field SCALE = new Field("step scale", 1);

  /** A plain step against {@link Problem#GRADIENT}. */
  public GradientStep(Field base, double step) {
    this(base, Problem.GRADIENT, step, false);
  }

  Target on(PlanView now) {
    return new Target(
        now.get(base),
        now.get(gradient),
        now.bounds().initial(),
        scaled ? now.get(SCALE) : null,
        step);
  }

  /** The point on one block. */
  record Target(
      double[] base, double[] gradient, double[] initial, double @Nullable [] scales, double step) {
    double scale(int agent) {
      return scales == null ? 1 : scales[agent];
    }

    /** How far the point lies above the agent's initial value. */
    double offset(int agent) {
      return (base[agent] - initial[agent]) - step * scale(agent) * gradient[agent];
    }
  }
}
