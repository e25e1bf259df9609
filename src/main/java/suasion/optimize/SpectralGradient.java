package suasion.optimize;

import suasion.optimize.Descent.Trial;

/**
 * The default method for 1 ≤ p < ∞: projected gradient with Barzilai-Borwein steps, backtracking and
 * loose solves. An iteration is one accepted step. It stops when two steps running each gain less
 * than a small share of the improvement so far.
 */
final class SpectralGradient {
  static double P(String n, double d) { return Double.parseDouble(System.getProperty(n, "" + d)); }
  private final double RESIDUAL_SHARE = P("share", 0.2);
  private final double STOP_SHARE = P("stop", 2e-4);
  private final double SUFFICIENT_DECREASE = 1e-4;
  private final double GROWTH = P("growth", 4);
  private final double BACKTRACK = P("back", 0.25);
  private final double FIRST = P("first", 1);
  private final double LONGEST = P("longest", 1e4);
  private static final int QUIET_STEPS = 2;

  /** A gain below this share of the loss is rounding. */
  private static final double NOISE = 1e-13;

  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;

  SpectralGradient(Problem problem, Budget budget, Tracker tracker) {
    this.problem = problem;
    this.budget = budget;
    this.tracker = tracker;
  }

  /** Descends from the current plan, which must be feasible. Improvement counts from a loss given. */
  StopReason run(double initialLoss) {
    problem.solveTo(1e-3);
    double loss = problem.loss();
    double gradientSize = Descent.begin(problem);
    if (gradientSize <= NOISE) { return StopReason.CONVERGED; }
    Projection projection = new Projection(problem, budget, Projection.COARSE, gradientSize);
    double step = tracker.resumedStep().orElse(FIRST / gradientSize);
    int quiet = 0;
    boolean atBase = true;
    while (quiet < QUIET_STEPS && !tracker.exhausted()) {
      projection.apply(new Target(Descent.BASE, step));
      problem.solver().reduce(RESIDUAL_SHARE);
      Trial trial = Descent.measure(problem);
      double enough = STOP_SHARE * (initialLoss - Math.min(loss, trial.loss())) + NOISE * problem.aim().audience();
      atBase = trial.loss() <= loss + SUFFICIENT_DECREASE * trial.slope();
      if (Boolean.getBoolean("trace")) System.out.printf("  %s gain %.6f slope %.5f step %.3g sweeps %d rounds %d%n", atBase, initialLoss - trial.loss(), trial.slope(), step * gradientSize, problem.engine().sweeps(), problem.engine().rounds());
      if (atBase) {
        quiet = loss - trial.loss() <= enough ? quiet + 1 : 0;
        loss = trial.loss();
        Descent.accept(problem);
        tracker.record(loss, step);
        double spectral = trial.curvature() > 0 ? trial.squaredLength() / trial.curvature() : Double.POSITIVE_INFINITY;
        step = Math.min(LONGEST / gradientSize, Math.min(GROWTH * step, spectral));
      } else {
        quiet += -trial.slope() <= enough ? 1 : 0;
        step *= BACKTRACK;
      }
    }
    if (!atBase) { Descent.retreat(problem); }
    if (quiet < QUIET_STEPS) { return tracker.limit(); }
    if (!projection.binding()) { finishUnconstrained(); }
    return StopReason.CONVERGED;
  }

  /** A budget that does not bind allows the exact optimum, if that is within it too. */
  private void finishUnconstrained() {
    PolicyIteration.optimize(problem, Budget.unlimited(budget.norm()), Tracker.silent());
    PolicyIteration.dropIdleChanges(problem);
    if (!budget.allows(Spending.of(problem.engine(), budget.norm()).used())) { Descent.retreat(problem); }
  }
}
