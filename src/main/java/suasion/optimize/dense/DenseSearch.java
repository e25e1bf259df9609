package suasion.optimize.dense;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import suasion.block.Domain;
import suasion.model.ArrayOps;
import suasion.model.Sorting;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Problem;

/**
 * Looks beyond the local optimum that a search has reached, as far as a fixed amount of work goes.
 * It improves that plan by {@link ExactMoves}, and sets the greedy plan against it. It disturbs the
 * better one at random, improves it again, and keeps what pays. On the smallest problems it does
 * the same from random corners. The seed is fixed and work is counted, not timed, so a run repeats.
 */
public final class DenseSearch {
  // Inverting takes up to a second. For a linear objective slopes do nearly as well as exact moves,
  // so it pays only on much smaller problems.
  private static final int MOST_AGENTS = 1500;
  private static final int MOST_AGENTS_IF_LINEAR = 150;

  // The multiplications that a search may make. It gets more where agents are counted, by the
  // objective or by the budget, since gradients help least there.
  private static final long WORK = 20_000_000;
  private static final long WORK_IF_COUNTING = 400_000_000;

  private static final int MOST_EDGE_ENDS = 60_000;

  /** Below this resistance the inverse is too large to update accurately. */
  private static final double LEAST_RESISTANCE = 1e-5;

  private static final int MOST_AGENTS_FOR_CORNERS = 50;
  private static final int RESTARTS = 8;
  private static final int CORNERS = 24;

  /** Disturbances in a row that may fail before a plan is left alone, beside one for each agent. */
  private static final int PATIENCE = 12;

  private final Problem original;
  private final DenseProblem problem;
  private final DensePlan current;
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * Brings the problem and its current plan to the driver. It must be one that this {@link #suits}.
   */
  public DenseSearch(Problem original, Budget budget) {
    this.original = original;
    this.problem = new DenseProblem(original, budget);
    this.current = DensePlan.of(problem);
  }

  public static boolean suits(Problem problem) {
    int most = problem.formulation().isLinear() ? MOST_AGENTS_IF_LINEAR : MOST_AGENTS;
    return problem.domain() == Domain.AGENTS
        && problem.graph().agents() <= most
        && problem.sum((now, i) -> now.block().degree(i)) <= MOST_EDGE_ENDS
        && problem.max((now, i) -> LEAST_RESISTANCE - now.resistance(i, now.bounds().lower()[i]))
            == 0;
  }

  /** Makes the best plan that it finds the engine's, and returns whether that is a better one. */
  public boolean explore(double initialLoss, BooleanSupplier mustStop) {
    boolean counting = problem.formulation.isCount() || problem.budget.countsChanges();
    long end = problem.work + (counting ? WORK_IF_COUNTING : WORK);
    BooleanSupplier done = () -> problem.work > end || mustStop.getAsBoolean();
    ExactMoves moves = new ExactMoves(problem, initialLoss, done);
    DensePlan best = current.copy();
    DensePlan rival = best.copy();
    DensePlan trial = best.copy();
    moves.improve(best);
    if (problem.budget.countsChanges() || problem.size() <= MOST_AGENTS_FOR_CORNERS) {
      moveTo(rival, problem.bounds.initial());
      moves.improve(rival);
      keepIfBetter(best, rival, moves);
    }
    disturbAndImprove(best, trial, moves, done);
    int restarts = problem.size() <= MOST_AGENTS_FOR_CORNERS ? RESTARTS : 0;
    for (int restart = 0; restart < restarts && !done.getAsBoolean(); restart++) {
      for (int corner = 0; corner < CORNERS; corner++) {
        trial.become(best);
        moveTo(trial, corner());
        if (corner == 0 || trial.loss() < rival.loss()) {
          rival.become(trial);
        }
      }
      moves.improve(rival);
      disturbAndImprove(rival, trial, moves, done);
      keepIfBetter(best, rival, moves);
    }
    boolean better = keepIfBetter(current, best, moves);
    if (better) {
      handOver();
    }
    return better;
  }

  /** Undoes every change that gains nothing. */
  public void prune() {
    double[] before = current.values();
    ExactMoves.prune(problem, current);
    if (!Arrays.equals(before, current.values())) {
      handOver();
    }
  }

  /** The exact loss of the engine's plan. */
  public double loss() {
    return current.loss();
  }

  private void handOver() {
    original.change(problem.graph.scatter(problem.formulation.lever().field(), current.values()));
  }

  private void disturbAndImprove(
      DensePlan plan, DensePlan trial, ExactMoves moves, BooleanSupplier done) {
    int failures = 0;
    while (failures < PATIENCE + problem.size() && !done.getAsBoolean()) {
      trial.become(plan);
      moveTo(trial, disturbed(plan));
      moves.improve(trial);
      failures = keepIfBetter(plan, trial, moves) ? 0 : failures + 1;
    }
  }

  private static boolean keepIfBetter(DensePlan plan, DensePlan rival, ExactMoves moves) {
    boolean better = rival.loss() < plan.loss() - moves.worthwhile(plan);
    if (better) {
      plan.become(rival);
    }
    return better;
  }

  private static void moveTo(DensePlan plan, double[] values) {
    for (int i = 0; i < values.length; i++) {
      plan.set(i, values[i]);
    }
  }

  /** The plan with a few changes taken back, wholly or in part, or a few agents sent to a bound. */
  private double[] disturbed(DensePlan plan) {
    double[] values = plan.values();
    int[] changed = IntStream.range(0, values.length).filter(plan::changed).toArray();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      if (changed.length > 0 && random.nextInt(3) > 0) {
        int agent = changed[random.nextInt(changed.length)];
        boolean wholly = problem.budget.countsChanges() || random.nextBoolean();
        values[agent] = shrunk(agent, values[agent], wholly ? 0 : random.nextDouble());
      } else {
        int agent = random.nextInt(values.length);
        values[agent] = problem.extreme(agent, 1, random.nextBoolean());
      }
    }
    return withinBudget(values);
  }

  /** A random share of the agents, each at one of its bounds, brought within the budget. */
  private double[] corner() {
    double share = random.nextDouble();
    return withinBudget(
        ArrayOps.doubles(
            problem.size(),
            i ->
                random.nextDouble() < share
                    ? problem.extreme(i, 1, random.nextBoolean())
                    : problem.bounds.initial()[i]));
  }

  /** Shrinks all changes alike or, if the budget counts agents, undoes some at random. */
  private double[] withinBudget(double[] values) {
    int size = values.length;
    double spent = IntStream.range(0, size).mapToDouble(i -> problem.spend(i, values[i])).sum();
    if (spent > 1 && !problem.budget.countsChanges()) {
      double factor = Math.pow(spent, -1 / problem.budget.norm());
      return ArrayOps.doubles(size, i -> shrunk(i, values[i], factor));
    }
    for (int agent : Sorting.sort(random.longs(spent > 1 ? size : 0, 0, size).toArray())) {
      if (spent > 1) {
        spent -= problem.spend(agent, values[agent]);
        values[agent] = problem.bounds.initial()[agent];
      }
    }
    return values;
  }

  private double shrunk(int agent, double value, double factor) {
    return problem.bounds.moved(agent, factor * (value - problem.bounds.initial()[agent]));
  }
}
