package suasion.optimize.search;

import org.jspecify.annotations.Nullable;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Budget;
import suasion.optimize.budget.GradientStep;
import suasion.optimize.budget.Projection;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;
import suasion.optimize.objective.Problem.PlanStep;
import suasion.optimize.objective.ReturnProbability;
import suasion.optimize.objective.SingleMove;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.Descent.StepResult;

/**
 * The default for 1 ≤ p < ∞, unless the loss bends upward: projected gradient with Barzilai-Borwein
 * steps, backtracking and loose solves. An iteration is one accepted step. It stops when two steps
 * running each gain less than a small share of the improvement so far.
 *
 * <p>Under norm 1 plans are sparse and local optima many, because opening an agent up has rising
 * returns: whoever is chosen first stays chosen. Two things guard against that. Steps lengthen
 * slowly, so that agents are not committed on the first gradient. And a first phase replaces the
 * gradient of those agents by the slope of their whole change (see {@link ReturnProbability}).
 *
 * <p>Most steps are accepted, and the next is then longer by a known factor. So the round that
 * measures a step also finds the next slopes, and under norm 1 starts their projection.
 */
final class SpectralGradient {
  private static final double RESIDUAL_SHARE = 0.2;

  // Steps are in units of the lever's span over the gradient's mean size.
  private static final double FIRST_STEP = 0.2;
  private static final double LONGEST_STEP = 1e4;
  private static final double SPARSE_GROWTH = 1.25;
  private static final double GROWTH = 2;
  private static final double BACKTRACK = 0.5;

  /** A step along chords may lead uphill, so their phase ends after this many rejected steps. */
  private static final int CHORD_FAILURES = 4;

  /** The slopes at a trial, which become the base's if it is accepted. */
  private static final Field NEXT_GRADIENT = new Field("next gradient", 1);

  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;
  private final double initialLoss;
  private double loss;
  private double step;
  private double longestStep;

  /** The totals of the last round, if it began the projection of the step that is now due. */
  private @Nullable Totals previewed;

  SpectralGradient(Search.Assignment task) {
    this.problem = task.problem();
    this.budget = task.budget();
    this.tracker = task.tracker();
    this.initialLoss = task.initialLoss();
  }

  /** Descends from the current plan, which must be feasible. */
  StopReason run() {
    Descent.approach(problem);
    loss = problem.loss();
    double gradientSize = Descent.begin(problem);
    if (gradientSize == 0) {
      // With ties, changes that gain nothing alone may still gain together.
      PolicyIteration.adoptIfAffordable(problem, budget, tracker);
      return StopReason.CONVERGED;
    }
    Projection projection = new Projection(problem, budget, Projection.COARSE, gradientSize);
    step = tracker.resumedStep().orElse(FIRST_STEP * problem.span() / gradientSize);
    longestStep = LONGEST_STEP * problem.span() / gradientSize;
    if (isSparse()) {
      followChords(projection);
    }
    if (!followGradient(projection)) {
      return tracker.limit();
    }
    if (!projection.binding()) {
      PolicyIteration.adoptIfAffordable(problem, budget, tracker);
    }
    return StopReason.CONVERGED;
  }

  private boolean isSparse() {
    return budget.norm() == 1 && !budget.isBox();
  }

  private void followChords(Projection projection) {
    SingleMove.measure(problem);
    problem.defer(chords(Problem.GRADIENT));
    int failures = 0;
    boolean atBase = true;
    for (int trials = 1; failures < CHORD_FAILURES && !tracker.exhausted(); trials++) {
      move(projection);
      // The plan moves less and less, so its estimates are renewed after 1, 2, 4, 8... trials.
      if (Integer.bitCount(trials) == 1) {
        SingleMove.measure(problem);
      }
      StepResult trial = measure(projection, chords(NEXT_GRADIENT));
      boolean quiet = isQuiet(trial);
      atBase = settle(trial, Double.POSITIVE_INFINITY);
      if (quiet) {
        break;
      }
      failures += atBase ? 0 : 1;
    }
    previewed = null;
    if (!atBase) {
      loss = Descent.solveBase(problem, RESIDUAL_SHARE / 2);
    }
    Descent.accept(problem);
  }

  /** Returns whether it converged. */
  private boolean followGradient(Projection projection) {
    int quietSteps = 0;
    int failures = 0;
    boolean atBase = true;
    while (quietSteps < Descent.QUIET_STEPS && !tracker.exhausted()) {
      move(projection);
      StepResult trial =
          measure(projection, (now, unused) -> Descent.writeGradient(now, NEXT_GRADIENT));
      boolean quiet = isQuiet(trial);
      atBase = settle(trial, trial.spectralStep());
      quietSteps = quiet ? quietSteps + 1 : atBase ? 0 : quietSteps;
      failures = atBase ? 0 : failures + 1;
      if (failures == Descent.RESOLVE_AFTER && quietSteps < Descent.QUIET_STEPS) {
        loss = Descent.solveBase(problem, RESIDUAL_SHARE * RESIDUAL_SHARE);
        Descent.accept(problem);
      }
    }
    if (!atBase) {
      problem.restore(Problem.BASE);
    }
    return quietSteps == Descent.QUIET_STEPS;
  }

  private void move(Projection projection) {
    projection.apply(new GradientStep(Problem.BASE, step), previewed);
    previewed = null;
    problem.reduce(RESIDUAL_SHARE);
  }

  /** Measures the trial, and runs a step that writes {@link #NEXT_GRADIENT}. */
  private StepResult measure(Projection projection, PlanStep slopes) {
    if (!isSparse()) {
      return Descent.measure(problem, false, slopes);
    }
    PlanStep preview =
        projection.preview(
            new GradientStep(
                problem.formulation().lever().field(), NEXT_GRADIENT, longerStep(), false));
    return Descent.measure(
        problem,
        false,
        (now, totals) -> {
          slopes.run(now, totals);
          preview.run(now, totals);
        });
  }

  private double longerStep() {
    return Math.min(longestStep, step * (budget.norm() == 1 ? SPARSE_GROWTH : GROWTH));
  }

  /** Whether a step gained next to nothing or, if it failed, promised next to nothing. */
  private boolean isQuiet(StepResult trial) {
    return trial.isQuiet(
        loss, Descent.worthwhile(problem, initialLoss - Math.min(loss, trial.loss())));
  }

  /** Accepts a trial or backtracks, and returns whether it accepted. */
  private boolean settle(StepResult trial, double spectralStep) {
    if (!trial.succeeds(loss)) {
      step *= BACKTRACK;
      return false;
    }
    loss = trial.loss();
    problem.store(Problem.BASE);
    problem.engine().defer(Step.copy(NEXT_GRADIENT, Problem.GRADIENT));
    tracker.record(loss, step);
    previewed = isSparse() && spectralStep >= longerStep() ? trial.totals() : null;
    step = Math.min(longerStep(), spectralStep);
    return true;
  }

  /** A step that writes the slope of each agent's whole change. */
  private PlanStep chords(Field field) {
    Budget limit = budget;
    boolean linear = problem.formulation().isLinear();
    return (now, unused) -> {
      double[] slopes = now.get(field);
      for (int i = now.block().from(); i < now.block().to(); i++) {
        slopes[i] = linear ? Descent.chord(now, i, limit) : curvedChord(now, i, limit);
      }
    };
  }

  private static double curvedChord(PlanView now, int agent, Budget budget) {
    double value =
        SingleMove.best(
            now, agent, budget.extreme(now, agent, false), budget.extreme(now, agent, true));
    return value == now.initial(agent)
        ? 0
        : SingleMove.gain(now, agent, value) / (now.initial(agent) - value);
  }
}
