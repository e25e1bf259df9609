package suasion.optimize.search;

import java.util.Arrays;
import suasion.engine.Field;
import suasion.engine.Totals;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/**
 * Gives each row a step of its own, for variables that change a row at a time. The loss may bend
 * thousands of times more sharply in the row of an agent whom many follow than in others, and one
 * step for all would then crawl. So each trial measures the bend in each row that it moved, from
 * the change of the gradient. The row's scale shrinks if it overshot, and grows if it fell short.
 *
 * @param step that led from the base to the trial
 * @param initialScale that all rows started with
 */
record RowSteps(Field base, Field gradient, Field scales, double step, double initialScale)
    implements Problem.PlanStep {
  // One trial's measure is rough, since other rows move too. So a scale goes only part of the way.
  private static final double SHRINK = 0.25;
  private static final double GROW = 2;

  // The limits on a scale, as factors on the initial one.
  private static final double LEAST = 1e-5;
  private static final double MOST = 30;

  @Override
  public void run(PlanView now, Totals unused) {
    double[] from = now.get(base);
    double[] slopes = now.get(gradient);
    double[] scale = now.get(scales);
    for (int agent = now.block().from(); agent < now.block().to(); agent++) {
      int first = now.first(agent);
      int end = now.first(agent + 1);
      double squaredLength = 0;
      double curvature = 0;
      for (int i = first; i < end; i++) {
        double moved = now.value(i) - from[i];
        if (moved != 0) {
          squaredLength += moved * moved;
          curvature += moved * (now.gradient(i) - slopes[i]);
        }
      }
      if (squaredLength > 0) {
        double ideal =
            curvature > 0 ? Math.sqrt(squaredLength / (curvature * step * scale[first])) : GROW;
        double next = scale[first] * Math.max(SHRINK, Math.min(GROW, ideal));
        Arrays.fill(
            scale, first, end, Math.max(LEAST * initialScale, Math.min(MOST * initialScale, next)));
      }
    }
  }
}
