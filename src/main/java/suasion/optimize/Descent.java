package suasion.optimize;

import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.solve.Fields;
import suasion.solve.Opinions;

/**
 * What both gradient methods share: the point that a step starts from, and the measure of a step.
 */
final class Descent {
  /** The last plan accepted. */
  static final Field BASE = new Field("base", 1);

  /** The gradient of the loss at the base. */
  static final Field GRADIENT = new Field("gradient", 1);

  /**
   * The current plan seen from the base, with s the step and y the change of the gradient.
   *
   * @param squaredLength sᵀs
   * @param slope ∇fᵀs at the base
   * @param curvature sᵀy
   */
  record Trial(double loss, double squaredLength, double slope, double curvature) {}

  /** A pull this small is rounding, and no reason to move. */
  private static final double ROUNDING = 1e-12;

  private Descent() {}

  /** Makes the current plan the base. */
  static void accept(Problem problem) {
    problem.engine().defer(acceptance(problem.aim()));
  }

  /**
   * Makes the current plan the base, and returns the mean size of the gradient where it can act.
   */
  static double begin(Problem problem) {
    Aim aim = problem.aim();
    accept(problem);
    Totals totals =
        problem
            .engine()
            .aggregate(
                (block, vectors, sums) -> {
                  Standing now = new Standing(block, vectors);
                  double size = 0;
                  int count = 0;
                  for (int i = block.from(); i < block.to(); i++) {
                    if (now.agents().lower()[i] < now.agents().upper()[i]
                        && Math.abs(aim.factor() * now.opinions().pull(i)) > ROUNDING) {
                      size += Math.abs(aim.gradient(now.opinions(), i));
                      count++;
                    }
                  }
                  sums.addAll(new double[] {size, count});
                });
    return totals.sum(0) / Math.max(1, totals.sum(1));
  }

  /** Goes back to the base. */
  static void retreat(Problem problem) {
    problem.solver().change(Step.copy(BASE, Fields.RESISTANCE));
  }

  static Trial measure(Problem problem) {
    Aim aim = problem.aim();
    Totals totals =
        problem
            .engine()
            .aggregate(
                (block, vectors, sums) -> {
                  Opinions opinions = new Opinions(block, vectors);
                  double[] alpha = vectors.read(Fields.RESISTANCE);
                  double[] base = vectors.read(BASE);
                  double[] gradient = vectors.read(GRADIENT);
                  double squaredLength = 0;
                  double slope = 0;
                  double curvature = 0;
                  for (int i = block.from(); i < block.to(); i++) {
                    double step = alpha[i] - base[i];
                    squaredLength += step * step;
                    slope += step * gradient[i];
                    curvature += step * (aim.gradient(opinions, i) - gradient[i]);
                  }
                  sums.addAll(
                      new double[] {
                        Problem.loss(aim, block, vectors), squaredLength, slope, curvature
                      });
                });
    return new Trial(totals.sum(0), totals.sum(1), totals.sum(2), totals.sum(3));
  }

  private static Step acceptance(Aim aim) {
    return (block, vectors, totals) -> {
      Step.copy(Fields.RESISTANCE, BASE).run(block, vectors, totals);
      Opinions opinions = new Opinions(block, vectors);
      double[] gradient = vectors.write(GRADIENT);
      for (int i = block.from(); i < block.to(); i++) {
        gradient[i] = aim.gradient(opinions, i);
      }
    };
  }
}
