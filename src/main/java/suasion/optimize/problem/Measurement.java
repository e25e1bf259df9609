package suasion.optimize.problem;

import suasion.solve.Magnitudes;

/**
 * An objective's value.
 *
 * @param error the value at the exact equilibrium is no further than this from it
 */
public record Measurement(double value, double error) {
  /**
   * The value of a quadratic. Its root is a seminorm of the opinions, so it moves by at most the
   * root of what the opinions' errors alone could amount to.
   *
   * @param stiffness the most that it can be if no opinion is further than 1 from zero
   */
  public static Measurement ofQuadratic(
      Problem problem, double sum, double stiffness, double opinionError) {
    double value = Math.max(0, sum);
    double size = 2 * stiffness * problem.solver().scale().opinion() * problem.range().width();
    double rounding = Magnitudes.ofSum(problem.graph().agents(), size);
    double root = opinionError * Math.sqrt(stiffness);
    return new Measurement(value, root * (2 * Math.sqrt(value + rounding) + root) + rounding);
  }
}
