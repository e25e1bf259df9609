package suasion.optimize.lever;

import java.io.Serializable;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.engine.Step;
import suasion.engine.Sum;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.BudgetBound;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.solve.Magnitudes;
import suasion.solve.Proof;
import suasion.solve.SolverVectors;

/**
 * A bound for a linear objective under a budget on the resistances. Opinions here are on the scale
 * of the loss.
 *
 * <p>Some optimum has z* ≤ z ≤ z⁰, where z* is the unbudgeted optimum and z⁰ the initial
 * equilibrium, so what agent i hears, yᵢ = (Pz)ᵢ, lies between two known ends. Relaxing y = Pz by
 * multipliers μ and the budget by λ ≥ 0 leaves one small problem for each agent:
 *
 * <pre>
 *   Σᵢ min over αᵢ and both ends yᵢ of [ (w + Pᵀμ)ᵢ (αᵢsᵢ + (1 - αᵢ) yᵢ) - μᵢyᵢ + λ spendᵢ ] - λ
 * </pre>
 *
 * <p>Every μ and λ give a bound; the climb only tightens it. The ends are widened by the solves'
 * proved errors.
 */
final class LagrangianBound implements BudgetBound {
  /** The lowest and the highest y. */
  private static final Field LOWEST = new Field("lowest heard", 1);

  private static final Field HIGHEST = new Field("highest heard", 1);

  /** v⁰, which scales the climb, and the starting μ. */
  private static final Field START = new Field("dual start", 2);

  /** μ, and the y of the last minimiser. */
  private static final Field DUAL = new Field("dual", 2);

  private static final int STEPS = 100;
  private static final int MULTIPLIER_STEPS = 8;
  private static final double FIRST_STEP = 1;

  /** A first multiplier for a plan that has gained nothing. */
  private static final double LEAST_GAIN = 1e-12;

  private enum Subtotal implements Total {
    MINIMA,
    MAGNITUDE
  }

  /** What the steps of a climb need. Each sweep multiplies the operand into the product. */
  private record Relaxed(LossScale scale, Budget budget, Field operand, Field product)
      implements Serializable {}

  private final Problem problem;

  /** Puts one opinion on the scale of the loss. */
  private final LossScale scale;

  /** Takes the upper ends from the current solution, which is at the initial resistances. */
  LagrangianBound(Problem problem, Proof proof) {
    LossScale whole = problem.formulation().scale();
    LossScale one =
        new LossScale(
            whole.factor(), whole.factor() > 0 ? problem.range().low() : problem.range().high());
    double error = proof.errorBound() / problem.range().width();
    this.problem = problem;
    this.scale = one;
    // The error counts once for the opinions heard, and once for the rounding of their mean.
    problem.write(HIGHEST, (now, i) -> one.loss(now.opinions().heard(i)) + 2 * error);
    PlanRule adjoint =
        (now, i) -> now.block().agents().inverseStrength()[i] > 0 ? now.opinions().adjoint(i) : 0;
    problem.write(START, adjoint, (now, i) -> (1 - now.initial(i)) * adjoint.of(now, i));
  }

  /** Takes the lower ends from the current opinions, which no equilibrium passes by the error. */
  @Override
  public void takeLowest(double opinionError) {
    LossScale one = scale;
    Magnitudes magnitudes = problem.solver().scale();
    PlanRule error =
        (now, i) -> Math.abs(one.factor()) * (opinionError + magnitudes.rounding(now.block(), i));
    problem.write(
        LOWEST, (now, i) -> Math.max(0, one.loss(now.opinions().heard(i)) - error.of(now, i)));
  }

  @Override
  public double lowestLoss(Budget budget, BooleanSupplier mustStop, double gain) {
    try (Loan loan = problem.engine().loan("the Lagrangian bound")) {
      Field operand = SolverVectors.borrowPairs(loan, Domain.AGENTS);
      Relaxed relaxed = new Relaxed(scale, budget, operand, SolverVectors.borrowProduct(loan));
      return climb(relaxed, mustStop, Math.max(gain, LEAST_GAIN) / 2)
          - problem.measurement(0).error() / problem.range().width();
    }
  }

  /** Supergradient ascent on μ, with a three-point search on λ at each step. */
  private double climb(Relaxed relaxed, BooleanSupplier mustStop, double guess) {
    Step multiply = Step.multiply(relaxed.product());
    Engine engine = problem.engine();
    double best = Double.NEGATIVE_INFINITY;
    double multiplier = guess;
    double ratio = 2;
    for (int step = -MULTIPLIER_STEPS; step < STEPS && !mustStop.getAsBoolean(); step++) {
      double[] tried = {multiplier, multiplier / ratio, multiplier * ratio};
      Step evaluate =
          (block, vectors, totals) ->
              new Relaxation(relaxed, block, vectors).evaluate(tried, totals);
      Totals sums;
      if (step > 0 || step == -MULTIPLIER_STEPS) {
        double length = step > 0 ? FIRST_STEP / Math.sqrt(step) : 0;
        sums =
            engine.sweep(
                (block, vectors, totals) -> ascend(relaxed, block, vectors, length),
                relaxed.operand(),
                evaluate.after(multiply));
      } else {
        sums = engine.aggregate(evaluate);
      }
      int chosen =
          IntStream.range(0, tried.length)
              .boxed()
              .max(Comparator.comparingDouble(j -> sums.sum(Subtotal.MINIMA, j) - tried[j]))
              .orElseThrow();
      double next = tried[chosen];
      double rounding =
          Magnitudes.ofSum(problem.graph().agents(), sums.sum(Subtotal.MAGNITUDE) + next);
      best = Math.max(best, sums.sum(Subtotal.MINIMA, chosen) - next - rounding);
      multiplier = next;
      ratio = chosen == 0 ? Math.max(1.005, Math.sqrt(ratio)) : Math.min(2, Math.pow(ratio, 1.5));
      if (step >= 0) {
        engine.sweep(
            (block, vectors, totals) ->
                new Relaxation(relaxed, block, vectors).storeMinimisers(next),
            relaxed.operand(),
            multiply);
      }
    }
    return best;
  }

  /** μ += length · v⁰∘(Pẑ - ŷ), or the starting μ for length 0; the operand becomes μ / d. */
  private static void ascend(Relaxed relaxed, Block block, Vectors vectors, double length) {
    double[] inverse = block.agents().inverseStrength();
    double[] start = vectors.get(START);
    double[] product = vectors.get(relaxed.product());
    double[] dual = vectors.get(DUAL);
    double[] operand = vectors.get(relaxed.operand());
    for (int i = block.from(); i < block.to(); i++) {
      dual[2 * i] =
          length == 0
              ? start[2 * i + 1]
              : dual[2 * i]
                  + length * start[2 * i] * (inverse[i] * product[2 * i] - dual[2 * i + 1]);
      dual[2 * i + 1] = 0;
      operand[2 * i] = 0;
      operand[2 * i + 1] = inverse[i] * dual[2 * i];
    }
  }

  /** The agents' small problems on one block, given μ and Pᵀμ. */
  private static final class Relaxation {
    private final LossScale scale;
    private final Budget budget;
    private final Block block;
    private final double[] operand;
    private final double[][] ends;
    private final double[] dual;
    private final double[] product;
    private double heard;
    private double opinion;

    Relaxation(Relaxed relaxed, Block block, Vectors vectors) {
      this.scale = relaxed.scale();
      this.budget = relaxed.budget();
      this.block = block;
      this.operand = vectors.get(relaxed.operand());
      this.ends = new double[][] {vectors.get(LOWEST), vectors.get(HIGHEST)};
      this.dual = vectors.get(DUAL);
      this.product = vectors.get(relaxed.product());
    }

    void evaluate(double[] multipliers, Totals totals) {
      double[] minima = new double[multipliers.length];
      for (int j = 0; j < multipliers.length; j++) {
        Sum sum = new Sum();
        for (int i = block.from(); i < block.to(); i++) {
          sum.add(minimise(i, multipliers[j]));
        }
        minima[j] = sum.value();
      }
      totals.addAll(Subtotal.MINIMA, minima);
      double magnitude = 0;
      for (int i = block.from(); i < block.to(); i++) {
        magnitude += block.agents().audience(i) + 2 * Math.abs(dual[2 * i]);
      }
      totals.add(Subtotal.MAGNITUDE, magnitude);
    }

    /** The operand becomes ẑ, and ŷ is kept beside μ. */
    void storeMinimisers(double multiplier) {
      for (int i = block.from(); i < block.to(); i++) {
        minimise(i, multiplier);
        dual[2 * i + 1] = heard;
        operand[2 * i] = opinion;
        operand[2 * i + 1] = 0;
      }
    }

    /** Returns the minimum, and leaves its y and z in {@link #heard} and {@link #opinion}. */
    private double minimise(int i, double multiplier) {
      Agents agents = block.agents();
      double worth = agents.audience(i) + product[2 * i + 1];
      double innate = scale.loss(agents.opinion()[i]);
      double cost = agents.cost(i);
      double least = Double.POSITIVE_INFINITY;
      for (int end = 0; end < 2; end++) {
        double y = ends[end][i];
        double slope = worth * (innate - y);
        double bound = (slope < 0 ? agents.upper() : agents.lower())[i];
        double room = Math.min(Math.abs(bound - agents.initial()[i]), budget.reach(cost));
        double change = budget.bestChange(Math.abs(slope), multiplier, cost, room);
        double z = y + (agents.initial()[i] - Math.copySign(change, slope)) * (innate - y);
        double value = worth * z - dual[2 * i] * y + multiplier * budget.spend(change, cost);
        if (value < least) {
          least = value;
          heard = y;
          opinion = z;
        }
      }
      return least;
    }
  }
}
