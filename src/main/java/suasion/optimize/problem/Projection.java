package suasion.optimize.problem;

import org.jspecify.annotations.Nullable;
import suasion.engine.Totals;

/**
 * Finds the plan that is nearest to a point, among those that a lever and a budget allow. It must
 * search for the budget's multiplier λ, and starts each search from the λ of the last.
 */
public interface Projection {
  /**
   * A resolution is how many doubles may lie between the ends of λ's bracket. This one is a bracket
   * of 0.2%, which gives a plan that is right to about the square of that.
   */
  long COARSE = 1L << 43;

  /** A bracket of 1e-11, which gives a plan that is exact to rounding. */
  long EXACT = 1L << 15;

  /** The first round of the next projection, as a step that another round may take along. */
  Problem.PlanStep preview(GradientStep target);

  /**
   * Makes the projection of the target the current plan.
   *
   * @param previewed the totals of a {@link #preview} of the same point, if there has been one
   */
  void apply(GradientStep target, @Nullable Totals previewed);

  /** The loss that a unit more of budget would save, to first order, at the projection. */
  double priceAt(GradientStep target);

  /** Whether the budget held the last projection back. */
  boolean binding();
}
