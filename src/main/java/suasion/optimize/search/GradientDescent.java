package suasion.optimize.search;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import suasion.engine.Field;
import suasion.engine.Totals;
import suasion.optimize.StopReason;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.GradientStep;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Problem.PlanStep;
import suasion.optimize.problem.Projection;
import suasion.optimize.problem.ReturnProbability;
import suasion.optimize.problem.SingleMove;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.Descent.StepResult;

/**
 * Projected gradient with Barzilai-Borwein steps, backtracking and loose solves. An iteration is
 * one accepted step. It stops after two <i>quiet</i> steps running: steps that gain less than a
 * small share of the improvement so far.
 *
 * <p>It has two forms. {@link #plain} gives every variable the same step. {@link #scaled} is for a
 * loss that bends far more sharply in some variables than in others: see {@link Descent#scale}.
 *
 * <p>Under norm 1 plans are sparse and local optima many, because opening an agent up has rising
 * returns: whoever is chosen first stays chosen. The plain form guards against that in two ways.
 * Its steps lengthen slowly, so that no agent is chosen on the first gradient. And its first phase
 * follows chords in place of the gradient: see {@link ReturnProbability#chord}.
 */
final class GradientDescent {
  /**
   * What differs between the forms.
   *
   * @param residualShare what the solve of a trial leaves of its residuals
   * @param growth the most by which an accepted step lengthens the next
   * @param backtrack the factor by which a rejected step shortens the next
   * @param whileGrowing while steps lengthen as fast as they may, a quiet one gains less than this
   *     share of the usual amount
   */
  private record Tuning(
      double residualShare, double growth, double backtrack, double whileGrowing) {}

  private static final Tuning PLAIN = new Tuning(0.2, 2, 0.5, 1);
  private static final Tuning PLAIN_IN_NORM_1 = new Tuning(0.2, 1.25, 0.5, 1);
  private static final Tuning SCALED = new Tuning(0.3, 2, 0.4, 0.1);

  // Scaled steps are plain numbers. The others are in spans: see Descent.stepOf.
  private static final double FIRST_PLAIN_STEP = 0.2;
  private static final double FIRST_SCALED_STEP = 0.3;
  private static final double LONGEST_STEP = 1e4;

  private static final int QUIET_STEPS = 2;

  /** The base's loss is only an estimate. After this many rejected steps, solve it more tightly. */
  private static final int RESOLVE_AFTER = 2;

  /** A step along chords may lead uphill, so their phase ends after this many rejected steps. */
  private static final int CHORD_FAILURES = 4;

  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;
  private final Descent descent;
  private final Tuning tuning;
  private final DoubleUnaryOperator enough;
  private double loss;
  private double step;
  private double longestStep = LONGEST_STEP;

  /**
   * For a sparse plan: the slopes at a trial. Most trials are accepted, and the next step is then
   * longer by a known factor. So the round that measures one also begins the next projection.
   */
  private @Nullable Field nextSlopes;

  /** The totals of the last round, if it began the projection of the step that is now due. */
  private @Nullable Totals previewed;

  private GradientDescent(
      Search.Assignment task,
      Descent descent,
      Tuning tuning,
      DoubleUnaryOperator enough,
      double loss) {
    this.problem = task.problem();
    this.budget = task.budget();
    this.tracker = task.tracker();
    this.descent = descent;
    this.tuning = tuning;
    this.enough = enough;
    this.loss = loss;
  }

  /** Descends from the current plan, which must be feasible. */
  static StopReason plain(Search.Assignment task) {
    Problem problem = task.problem();
    Descent.approach(problem);
    double loss = problem.loss();
    try (Descent descent = new Descent(problem, task.budget(), Projection.COARSE)) {
      if (!descent.isFlat()) {
        Tuning tuning = task.budget().norm() == 1 ? PLAIN_IN_NORM_1 : PLAIN;
        StopReason reason =
            new GradientDescent(task, descent, tuning, usualGain(task), loss).runPlain();
        if (reason != StopReason.CONVERGED || descent.projection().binding()) {
          return reason;
        }
      }
    }
    // The budget does not bind, or there are ties: changes that gain nothing alone may together.
    PolicyIteration.adoptIfAffordable(problem, task.budget(), task.tracker());
    return StopReason.CONVERGED;
  }

  /**
   * Descends from the current plan, which must be feasible and have its return probabilities.
   *
   * @param movable 1 for the variables that may move, and 0 for the rest
   */
  static StopReason scaled(Search.Assignment task, PlanRule movable) {
    task.problem().reduce(SCALED.residualShare());
    return scaled(task, movable, false, usualGain(task));
  }

  /**
   * The same from a plan that is loosely solved already.
   *
   * @param enough the gain that is worth a step, given the loss so far
   */
  static StopReason scaled(
      Search.Assignment task, PlanRule movable, boolean alongChords, DoubleUnaryOperator enough) {
    double loss = task.problem().loss();
    try (Descent descent = new Descent(task.problem(), task.budget(), Projection.COARSE)) {
      if (descent.isFlat()) {
        return StopReason.CONVERGED;
      }
      Runnable prepareStep =
          () -> {
            if (alongChords) {
              descent.follow(field -> chords(field, task.budget(), true));
            }
            descent.scale(movable);
          };
      prepareStep.run();
      GradientDescent search = new GradientDescent(task, descent, SCALED, enough, loss);
      search.step = Math.min(LONGEST_STEP, task.tracker().resumedStep().orElse(FIRST_SCALED_STEP));
      return search.descend(prepareStep);
    }
  }

  private static DoubleUnaryOperator usualGain(Search.Assignment task) {
    return loss -> Descent.worthwhile(task.problem(), task.initialLoss() - loss);
  }

  private StopReason runPlain() {
    step = tracker.resumedStep().orElse(descent.stepOf(FIRST_PLAIN_STEP));
    longestStep = descent.stepOf(LONGEST_STEP);
    if (budget.norm() == 1 && !budget.isBox()) {
      nextSlopes = descent.borrow("next gradient");
      followChords();
    }
    return descend(() -> {});
  }

  /** The loop of both forms. It runs {@code prepareStep} at each plan that it accepts. */
  private StopReason descend(Runnable prepareStep) {
    int quietSteps = 0;
    int failures = 0;
    while (quietSteps < QUIET_STEPS && !tracker.exhausted()) {
      move();
      StepResult trial = measure(Descent::gradients);
      double next = Math.min(longestStep, trial.spectralStep());
      boolean growing = trial.succeeds(loss) && next > tuning.growth() * step;
      double least = enough.applyAsDouble(Math.min(loss, trial.loss()));
      if (trial.isQuiet(loss, growing ? tuning.whileGrowing() * least : least)) {
        quietSteps++;
      } else if (trial.succeeds(loss) && !trial.isQuiet(loss, least)) {
        quietSteps = 0;
      }
      failures = acceptOrBacktrack(trial, next, prepareStep) ? 0 : failures + 1;
      if (failures == RESOLVE_AFTER && quietSteps < QUIET_STEPS) {
        solveBase(tuning.residualShare() * tuning.residualShare());
        descent.accept();
      }
    }
    if (failures > 0) {
      descent.goBack();
    }
    return quietSteps == QUIET_STEPS ? StopReason.CONVERGED : tracker.limit();
  }

  /** The first phase for a sparse plan. It ends at its first quiet step. */
  private void followChords() {
    Function<Field, PlanStep> slopes =
        field -> chords(field, budget, problem.formulation().isLinear());
    SingleMove.measure(problem);
    descent.follow(slopes);
    int failures = 0;
    boolean atBase = true;
    for (int trials = 1; failures < CHORD_FAILURES && !tracker.exhausted(); trials++) {
      move();
      // The plan moves less and less, so its estimates are renewed after 1, 2, 4, 8... trials.
      if (Integer.bitCount(trials) == 1) {
        SingleMove.measure(problem);
      }
      StepResult trial = measure(slopes);
      boolean quiet = trial.isQuiet(loss, enough.applyAsDouble(Math.min(loss, trial.loss())));
      atBase = acceptOrBacktrack(trial, Double.POSITIVE_INFINITY, () -> {});
      if (quiet) {
        break;
      }
      failures += atBase ? 0 : 1;
    }
    previewed = null;
    if (!atBase) {
      solveBase(tuning.residualShare() / 2);
    }
    descent.accept();
  }

  private void move() {
    descent.move(step, previewed);
    previewed = null;
    problem.reduce(tuning.residualShare());
  }

  /** Measures the trial. For a sparse plan the same round writes the {@link #nextSlopes}. */
  private StepResult measure(Function<Field, PlanStep> slopes) {
    if (nextSlopes == null) {
      return descent.measure();
    }
    Field trial = problem.formulation().lever().field();
    GradientStep next = new GradientStep(trial, nextSlopes, longerStep(), null);
    return descent.measure(slopes.apply(nextSlopes), descent.projection().preview(next));
  }

  /** Returns whether it accepted the trial. The next step is then no longer than {@code next}. */
  private boolean acceptOrBacktrack(StepResult trial, double next, Runnable prepareStep) {
    if (!trial.succeeds(loss)) {
      step *= tuning.backtrack();
      return false;
    }
    loss = trial.loss();
    if (nextSlopes == null) {
      descent.accept();
    } else {
      descent.accept(nextSlopes);
      previewed = next >= longerStep() ? trial.totals() : null;
    }
    prepareStep.run();
    tracker.record(loss, step);
    step = Math.min(longerStep(), next);
    return true;
  }

  private double longerStep() {
    return Math.min(longestStep, step * tuning.growth());
  }

  private void solveBase(double residualShare) {
    descent.goBack();
    problem.reduce(residualShare);
    problem.refreshGradient();
    loss = problem.loss();
  }

  /** A step that writes the slope of each variable's whole change, for a linear loss or any. */
  private static PlanStep chords(Field field, Budget budget, boolean linear) {
    return (now, unused) -> {
      double[] slopes = now.get(field);
      for (int i = now.from(), end = now.to(); i < end; i++) {
        slopes[i] = linear ? linearChord(now, i, budget) : curvedChord(now, i, budget);
      }
    };
  }

  /** Only a change downwards has rising returns, so any other keeps its gradient. */
  private static double linearChord(PlanView now, int variable, Budget budget) {
    return now.gradient(variable) <= 0 || now.change(variable) > 0
        ? now.gradient(variable)
        : ReturnProbability.chord(now, variable, budget.extreme(now, variable, false));
  }

  private static double curvedChord(PlanView now, int variable, Budget budget) {
    double value = WholeMoves.best(budget).of(now, variable);
    return value == now.initial(variable)
        ? 0
        : SingleMove.gain(now, variable, value) / (now.initial(variable) - value);
  }
}
