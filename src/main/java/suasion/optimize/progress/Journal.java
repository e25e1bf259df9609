package suasion.optimize.progress;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import suasion.engine.Engine;
import suasion.optimize.Plan;
import suasion.optimize.PlanSettings;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.Problem;
import suasion.solve.Proof;

/**
 * The record of a run: its iterations and finished plans, and where it is against its limits. A
 * <i>leg</i> is the search from one of a plan's starts.
 */
public final class Journal implements Tracker {
  private static final double NANOS = 1e9;

  // A plan may take far more steps than a sound search needs: STEPS, and STEPS_EACH for each agent
  // (some methods move one at a time) and for each iteration that the user has allowed.
  private static final long STEPS = 100_000;
  private static final long STEPS_EACH = 10;

  private final Engine engine;
  private final LossScale scale;
  private final long maxIterations;
  private final long mostSteps;
  private final double timeLimit;
  private final Observer observer;
  private final List<Iteration> iterations = new ArrayList<>();
  private final List<Plan> finished = new ArrayList<>();
  private long markNanos = System.nanoTime();
  private long markSweeps;
  private long limitNanos = System.nanoTime();
  private long steps;
  private StopReason cutShort = StopReason.CONVERGED;
  private long planNanos;
  private long planSweeps;
  private int planIterations;
  private int leg;
  private int legIterations;
  private double keptObjective;
  private StopReason stopReason = StopReason.CONVERGED;
  private boolean resuming;

  public Journal(Problem problem, PlanSettings settings, Observer observer) {
    this.engine = problem.engine();
    this.scale = problem.formulation().scale();
    this.maxIterations = settings.maxIterations();
    long allowed = maxIterations == Long.MAX_VALUE ? 0 : maxIterations;
    this.mostSteps = STEPS + STEPS_EACH * (problem.graph().agents() + allowed);
    this.timeLimit = settings.timeLimit();
    this.observer = observer;
  }

  /** Notes iteration 0. */
  public void open(double objective) {
    keptObjective = objective;
    append(objective, 0);
    restartClock();
  }

  /** The limits count from here, for the next plan and all that is solved on its behalf. */
  public void restartClock() {
    limitNanos = System.nanoTime();
    steps = 0;
  }

  public void resume(Snapshot snapshot) {
    iterations.clear();
    iterations.addAll(snapshot.iterations());
    finished.addAll(snapshot.finished());
    leg = snapshot.leg();
    legIterations = snapshot.legIterations();
    planIterations = snapshot.planIterations();
    keptObjective = snapshot.keptObjective();
    stopReason = snapshot.stopReason();
    resuming = true;
  }

  /** Whether the current leg is one that a saved run left unfinished. */
  public boolean resuming() {
    return resuming;
  }

  public void beginPlan() {
    cutShort = StopReason.CONVERGED;
    planNanos = System.nanoTime();
    planSweeps = engine.sweeps();
    if (!resuming) {
      planIterations = 0;
      leg = 0;
      stopReason = StopReason.CONVERGED;
    }
  }

  /** Notes how a solve that the current plan rests on has ended. */
  public void note(StopReason reason) {
    stopReason = stopReason.or(reason);
  }

  /** Starts the legs again, for a plan that tries several budgets. */
  public void restartLegs() {
    leg = 0;
  }

  public int leg() {
    return leg;
  }

  public void endLeg(StopReason reason) {
    stopReason = stopReason.or(reason);
    leg++;
    legIterations = 0;
    resuming = false;
  }

  public double keptObjective() {
    return keptObjective;
  }

  public void keep(double objective) {
    keptObjective = objective;
  }

  /** Notes the plan that has just been finished, with what it took. */
  public Plan finish(
      Budget budget,
      Spending spending,
      Proof proof,
      @Nullable Double price,
      @Nullable Double bound,
      @Nullable Double share) {
    StopReason solve = cutShort.or(StopReason.valueOf(proof.ending().name()));
    Plan plan =
        new Plan(
            budget.size(),
            keptObjective,
            spending.used(),
            spending.changes(),
            price,
            bound,
            share,
            proof.errorBound(),
            stopReason.or(solve),
            planIterations,
            engine.sweeps() - planSweeps,
            secondsSince(planNanos));
    finished.add(plan);
    restartClock();
    return plan;
  }

  public List<Iteration> iterations() {
    return List.copyOf(iterations);
  }

  public List<Plan> finished() {
    return List.copyOf(finished);
  }

  @Override
  public void record(double loss, double step) {
    legIterations++;
    planIterations++;
    observer.after(append(scale.objective(loss), step), this::snapshot);
  }

  private Snapshot snapshot() {
    return new Snapshot(
        iterations(), finished(), leg, legIterations, planIterations, keptObjective, stopReason);
  }

  @Override
  public StopReason limit() {
    if (legIterations >= maxIterations) {
      return StopReason.ITERATION_LIMIT;
    }
    return limit(1);
  }

  /** Whoever is told of a limit stops early, so the plan will say that it met that limit. */
  @Override
  public StopReason limit(double share) {
    boolean late = Double.isFinite(share) && secondsSince(limitNanos) >= share * timeLimit;
    StopReason reached =
        ++steps > mostSteps
            ? StopReason.ITERATION_LIMIT
            : late ? StopReason.TIME_LIMIT : StopReason.CONVERGED;
    cutShort = cutShort.or(reached);
    return reached;
  }

  @Override
  public Optional<Double> resumedStep() {
    double step = iterations.get(iterations.size() - 1).step();
    return resuming && step > 0 ? Optional.of(step) : Optional.empty();
  }

  private Iteration append(double objective, double step) {
    Iteration iteration =
        new Iteration(
            iterations.size(),
            objective,
            step,
            engine.sweeps() - markSweeps,
            secondsSince(markNanos));
    iterations.add(iteration);
    markSweeps = engine.sweeps();
    markNanos = System.nanoTime();
    return iteration;
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / NANOS;
  }
}
