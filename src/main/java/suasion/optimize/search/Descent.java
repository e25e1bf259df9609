package suasion.optimize.search;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.engine.Step;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.GradientStep;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Problem.PlanStep;
import suasion.optimize.problem.Projection;
import suasion.optimize.problem.SingleMove;

/**
 * What every gradient search does: it keeps a <i>base</i>, which is the last plan that it accepted,
 * takes a projected step from there, and measures the <i>trial</i> that results. It borrows the
 * vectors for that until it is closed.
 */
public final class Descent implements AutoCloseable {
  /**
   * The current plan seen from the base, with s the step and y the change of the gradient.
   *
   * @param squaredLength sᵀs, with each term divided by the variable's scale if steps are scaled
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

    /** Whether it gained no more than enough or, if it failed, its slope predicted no more. */
    boolean isQuiet(double baseLoss, double enough) {
      return !((succeeds(baseLoss) ? baseLoss - loss : -slope) > enough);
    }

    /** The step of Barzilai and Borwein. */
    double spectralStep() {
      return curvature > 0 ? squaredLength / curvature : Double.POSITIVE_INFINITY;
    }
  }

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

  private final Problem problem;
  private final Loan loan;
  private final Field base;
  private final Field gradient;
  private final double gradientSize;
  private final Projection projection;
  private @Nullable Field scales;

  /** The scale that all rows started with, or 0 unless rows have steps of their own. */
  private double rowScale;

  private double lastStep;

  /** Makes the current plan the base. It must be solved, at least loosely. */
  public Descent(Problem problem, Budget budget, long resolution) {
    this.problem = problem;
    this.loan = problem.engine().loan("a descent");
    this.base = problem.storeBase(loan);
    this.gradient = borrow("gradient");
    problem.refreshGradient();
    problem.defer(gradients(gradient));
    this.gradientSize = gradientSize(problem);
    this.projection = problem.projection(budget, resolution, gradientSize);
  }

  /** Solves the plan that a search starts from, well enough to steer by. */
  static void approach(Problem problem) {
    if (problem.formulation().isLinear()) {
      problem.prove(STARTING_ERROR * problem.range().width());
    } else {
      problem.reduce(STARTING_SHARE);
    }
  }

  /** The gain that is worth another step, as a small share of the improvement so far. */
  static double worthwhile(Problem problem, double improvement) {
    return STOP_SHARE * Math.abs(improvement) + problem.noise();
  }

  /** A step that writes the gradient at the current plan. */
  static PlanStep gradients(Field field) {
    return (now, unused) -> {
      double[] values = now.get(field);
      for (int i = now.from(), end = now.to(); i < end; i++) {
        values[i] = now.gradient(i);
      }
    };
  }

  /** Whether no variable that can move had any gradient at the start. */
  public boolean isFlat() {
    return gradientSize == 0;
  }

  /** The step at which a typical gradient moves its variable by so many spans of the lever. */
  public double stepOf(double spans) {
    return spans * problem.span() / gradientSize;
  }

  /** See {@link Projection#priceAt}. */
  public double priceAt(double step) {
    return projection.priceAt(new GradientStep(base, gradient, step, scales));
  }

  Projection projection() {
    return projection;
  }

  /** One more vector with a value for each variable, for as long as the descent lasts. */
  Field borrow(String name) {
    return loan.borrow(problem.perVariable(name));
  }

  /** Makes the current plan the base. */
  void accept() {
    problem.store(base);
    problem.defer(gradients(gradient));
  }

  /** The same, with slopes that have been worked out already. */
  void accept(Field slopes) {
    problem.store(base);
    problem.engine().defer(Step.copy(slopes, gradient));
  }

  /** Steps from this base follow other slopes than the gradient, which a step writes. */
  void follow(Function<Field, PlanStep> slopes) {
    problem.defer(slopes.apply(gradient));
  }

  /**
   * From now on each variable's step is divided by how sharply the loss bends in it at the current
   * plan, so that a step of 1 is about right. Without any bend, that step takes a variable with a
   * typical gradient across its span if the loss bends upward, and else half way. Variables that
   * change a row at a time all start so, and {@link RowSteps} scales them from then on.
   *
   * @param movable 1 for the variables that may move, and 0 for the rest
   */
  void scale(PlanRule movable) {
    Objective objective = problem.formulation().objective();
    double factor = Math.abs(problem.formulation().scale().factor());
    double least = gradientSize / problem.span() * (problem.formulation().bendsUpward() ? 1 : 2);
    boolean first = scales == null;
    scales = scales == null ? borrow("step scale") : scales;
    if (!problem.formulation().lever().isSeparable()) {
      if (first) {
        rowScale = 1 / least;
        problem.write(scales, (now, i) -> 1 / least);
      }
      return;
    }
    problem.write(
        scales,
        (now, i) -> {
          double response = SingleMove.response(now, i);
          return movable.of(now, i)
              / (least + factor * objective.stiffness(now, now.agent(i)) * response * response);
        });
  }

  /** Makes the projected step from the base the current plan. See {@link Projection#apply}. */
  void move(double step, @Nullable Totals previewed) {
    lastStep = step;
    projection.apply(new GradientStep(base, gradient, step, scales), previewed);
  }

  /** Makes the base the current plan. It is then not solved. */
  void goBack() {
    problem.restore(base);
  }

  /** Measures the current plan against the base, and runs any other steps in the same round. */
  StepResult measure(PlanStep... along) {
    PlanStep compare = comparing(base, gradient, scales);
    PlanStep adapt =
        rowScale > 0 && scales != null
            ? new RowSteps(base, gradient, scales, lastStep, rowScale)
            : (now, sums) -> {};
    Totals totals =
        problem.measureWithGradient(
            (now, sums) -> {
              compare.run(now, sums);
              adapt.run(now, sums);
              for (PlanStep step : along) {
                step.run(now, sums);
              }
            });
    return new StepResult(
        problem.loss(totals),
        totals.sum(Subtotal.SQUARED_LENGTH),
        totals.sum(Subtotal.SLOPE),
        totals.sum(Subtotal.CURVATURE),
        totals);
  }

  @Override
  public void close() {
    loan.close();
  }

  /** The gradient's mean size, over the variables that can move and have an effect. */
  private static double gradientSize(Problem problem) {
    double faintest = Problem.ROUNDING * problem.range().width() / problem.span();
    Totals totals =
        problem.aggregate(
            (now, sums) -> {
              double size = 0;
              int count = 0;
              for (int i = now.from(), end = now.to(); i < end; i++) {
                if (now.bounds().lower()[i] < now.bounds().upper()[i]
                    && now.formulation().lever().matters(now, i, faintest)) {
                  size += Math.abs(now.gradient(i));
                  count++;
                }
              }
              sums.add(Subtotal.GRADIENT_SIZE, size);
              sums.add(Subtotal.MOVABLE, count);
            });
    return totals.sum(Subtotal.GRADIENT_SIZE) / Math.max(1, totals.sum(Subtotal.MOVABLE));
  }

  private static PlanStep comparing(Field base, Field gradient, @Nullable Field scales) {
    return (now, totals) -> {
      GradientStep.Target from = new GradientStep(base, gradient, 0, scales).on(now);
      double squaredLength = 0;
      double slope = 0;
      double curvature = 0;
      for (int i = now.from(), end = now.to(); i < end; i++) {
        double step = now.value(i) - from.base()[i];
        squaredLength += scales != null && step != 0 ? step * step / from.scale(i) : step * step;
        slope += step * from.gradient()[i];
        curvature += step * (now.gradient(i) - from.gradient()[i]);
      }
      totals.add(Subtotal.SQUARED_LENGTH, squaredLength);
      totals.add(Subtotal.SLOPE, slope);
      totals.add(Subtotal.CURVATURE, curvature);
    };
  }
}
