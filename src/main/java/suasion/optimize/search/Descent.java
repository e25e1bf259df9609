package suasion.optimize.search;

import suasion.engine.Field;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.optimize.budget.Budget;
import suasion.optimize.budget.GradientStep;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;
import suasion.optimize.objective.ReturnProbability;

/** What both gradient searches share: the base that a step starts from, and the step's measure. */
public final class Descent {
  /**
   * The current plan seen from the base, with s the step and y the change of the gradient.
   *
   * @param squaredLength sᵀs, with each term divided by the agent's scale if steps are scaled
   * @param slope ∇fᵀs at the base
   * @param curvature sᵀy
   * @param totals all of the round that measured it
   */
  record StepResult(
      double loss, double squaredLength, double slope, double curvature, Totals totals) {
    /** Whether it gained enough over the base's loss to be accepted. */
    boolean succeeds(double baseLoss) {
      return loss <= baseLoss + SUFFICIENT_DECREASE * Math.min(0, slope);
    }

    /** Whether it gained no more than enough or, if it failed, promised no more. */
    boolean isQuiet(double baseLoss, double enough) {
      return !((succeeds(baseLoss) ? baseLoss - loss : -slope) > enough);
    }

    /** The step of Barzilai and Borwein. */
    double spectralStep() {
      return curvature > 0 ? squaredLength / curvature : Double.POSITIVE_INFINITY;
    }
  }

  /** A descent ends after this many steps running that gain next to nothing. */
  static final int QUIET_STEPS = 2;

  /** The base's loss is only an estimate. After this many rejected steps, solve it more tightly. */
  static final int RESOLVE_AFTER = 2;

  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double STARTING_ERROR = 1e-3;
  private static final double STARTING_SHARE = 0.2;
  private static final double STOP_SHARE = 2e-4;

  private enum Subtotal implements Total {
    GRADIENT_SIZE,
    MOVABLE,
    SQUARED_LENGTH,
    SLOPE,
    CURVATURE
  }

  private Descent() {}

  /** Solves the plan that a search starts from, well enough to steer by. */
  static void approach(Problem problem) {
    if (problem.formulation().isLinear()) {
      problem.prove(STARTING_ERROR * problem.range().width());
    } else {
      problem.reduce(STARTING_SHARE);
    }
  }

  /** Makes the current plan the base. */
  static void accept(Problem problem) {
    problem.store(Problem.BASE);
    problem.defer((now, unused) -> writeGradient(now, Problem.GRADIENT));
  }

  static void writeGradient(PlanView now, Field field) {
    double[] gradient = now.get(field);
    for (int i = now.block().from(); i < now.block().to(); i++) {
      gradient[i] = now.gradient(i);
    }
  }

  /**
   * The gradient or, for an agent that is worth opening up, the slope of its whole change. See
   * {@link ReturnProbability}, which must have been measured.
   */
  static double chord(PlanView now, int agent, Budget budget) {
    return now.gradient(agent) <= 0 || now.change(agent) > 0
        ? now.gradient(agent)
        : ReturnProbability.chord(now, agent, budget.extreme(now, agent, false));
  }

  /** Makes the current plan the base, and returns the gradient's mean size where it can act. */
  public static double begin(Problem problem) {
    double faintest = Problem.ROUNDING * problem.range().width() / problem.span();
    accept(problem);
    Totals totals =
        problem.aggregate(
            (now, sums) -> {
              double size = 0;
              int count = 0;
              for (int i = now.block().from(); i < now.block().to(); i++) {
                if (now.bounds().lower()[i] < now.bounds().upper()[i]
                    && Math.abs(now.push(i)) > faintest) {
                  size += Math.abs(now.gradient(i));
                  count++;
                }
              }
              sums.add(Subtotal.GRADIENT_SIZE, size);
              sums.add(Subtotal.MOVABLE, count);
            });
    return totals.sum(Subtotal.GRADIENT_SIZE) / Math.max(1, totals.sum(Subtotal.MOVABLE));
  }

  /** The gain that is worth another step, as a small share of the improvement so far. */
  static double worthwhile(Problem problem, double improvement) {
    return STOP_SHARE * Math.abs(improvement) + problem.noise();
  }

  /** Goes back to the base, solves it again, and returns its loss. */
  static double solveBase(Problem problem, double residualShare) {
    problem.restore(Problem.BASE);
    problem.reduce(residualShare);
    return problem.loss();
  }

  /** Measures the current plan against the base, and runs another step in the same round. */
  static StepResult measure(Problem problem, boolean scaled, Problem.PlanStep along) {
    Totals totals =
        problem.measure(
            (now, sums) -> {
              compare(now, scaled, sums);
              along.run(now, sums);
            });
    return new StepResult(
        problem.loss(totals),
        totals.sum(Subtotal.SQUARED_LENGTH),
        totals.sum(Subtotal.SLOPE),
        totals.sum(Subtotal.CURVATURE),
        totals);
  }

  private static void compare(PlanView now, boolean scaled, Totals totals) {
    double[] base = now.get(Problem.BASE);
    double[] gradient = now.get(Problem.GRADIENT);
    double squaredLength = 0;
    double slope = 0;
    double curvature = 0;
    for (int i = now.block().from(); i < now.block().to(); i++) {
      double step = now.value(i) - base[i];
      squaredLength +=
          scaled && step != 0 ? step * step / now.get(GradientStep.SCALE)[i] : step * step;
      slope += step * gradient[i];
      curvature += step * (now.gradient(i) - gradient[i]);
    }
    totals.add(Subtotal.SQUARED_LENGTH, squaredLength);
    totals.add(Subtotal.SLOPE, slope);
    totals.add(Subtotal.CURVATURE, curvature);
  }
}
