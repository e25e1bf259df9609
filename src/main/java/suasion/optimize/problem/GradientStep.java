package suasion.optimize.problem;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import suasion.engine.Field;

/**
 * The point to project: {@code base - step · gradient}.
 *
 * @param scales if present, a factor on each variable's step. The projection then divides its
 *     squared distance by the same, so the result is still a step downhill
 */
public record GradientStep(Field base, Field gradient, double step, @Nullable Field scales)
    implements Serializable {
  /** A stored plan itself. */
  public GradientStep(Field plan) {
    this(plan, plan, 0, null);
  }

  public Target on(PlanView now) {
    return new Target(
        now.get(base),
        now.get(gradient),
        now.bounds().initial(),
        scales == null ? null : now.get(scales),
        step);
  }

  /** The point on one block. */
  public record Target(
      double[] base, double[] gradient, double[] initial, double @Nullable [] scales, double step) {
    public double scale(int variable) {
      return scales == null ? 1 : scales[variable];
    }

    /** How far the point lies above the variable's initial value. */
    public double offset(int variable) {
      return (base[variable] - initial[variable]) - step * scale(variable) * gradient[variable];
    }
  }
}
