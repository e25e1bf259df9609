package suasion.optimize.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/**
 * A plan with its exact equilibrium z and the inverse G of its matrix, in 8 n² bytes.
 *
 * <p>A change Δ of agent i's value alters one row of the system. So z moves along column i of G, by
 * an amount that is called the <i>step</i> here (Sherman and Morrison):
 *
 * <pre>
 *   step = Δ · push / (1 + Δ · feedback)
 *
 *   for a resistance   push = sᵢ - (Pz)ᵢ   feedback = (PG)ᵢᵢ
 *   for an opinion     push = αᵢ           feedback = 0
 * </pre>
 *
 * <p>An agent has no other values, so a linear lever on the agents is taken to move the opinion,
 * and any other the resistance. To try a change costs about n multiplications. To make one costs n²
 * if it alters G.
 */
final class DensePlan {
  private final DenseProblem problem;
  private final boolean movesMatrix;
  private final double[] resistances;

  private final double[] values;

  private final double[] z;
  private final double[] tried;

  /** The columns of G. Plans share them if the lever leaves the matrix alone. */
  private final double[][] columns;

  private double loss;

  private DensePlan(DenseProblem problem, double[][] columns) {
    this.problem = problem;
    this.movesMatrix = !problem.formulation.lever().isLinear();
    this.resistances = new double[problem.size()];
    this.values = problem.values.clone();
    this.z = problem.opinions.clone();
    this.tried = new double[problem.size()];
    this.columns = columns;
  }

  /**
   * The engine's plan. If nobody listened, G would be the identity; so it starts there, and opens
   * the agents up one by one. Those with few neighbours go first, which keeps G sparse for longest.
   */
  static DensePlan of(DenseProblem problem) {
    int size = problem.size();
    DensePlan plan = new DensePlan(problem, new double[size][size]);
    Arrays.fill(plan.resistances, 1);
    IntStream.range(0, size).forEach(i -> plan.columns[i][i] = 1);
    for (int agent : Sorting.sort(ArrayOps.longs(size, problem::degree))) {
      plan.setResistance(agent, problem.resistances[agent]);
    }
    Arrays.fill(plan.z, 0);
    for (int i = 0; i < size; i++) {
      add(plan.z, problem.resistances[i] * problem.opinions[i], plan.columns[i]);
    }
    plan.loss = problem.loss(plan.z);
    return plan;
  }

  DensePlan copy() {
    int size = problem.size();
    DensePlan copy = new DensePlan(problem, movesMatrix ? new double[size][size] : columns);
    copy.become(this);
    return copy;
  }

  void become(DensePlan other) {
    int size = problem.size();
    System.arraycopy(other.resistances, 0, resistances, 0, size);
    System.arraycopy(other.values, 0, values, 0, size);
    System.arraycopy(other.z, 0, z, 0, size);
    for (int j = 0; j < size && movesMatrix; j++) {
      System.arraycopy(other.columns[j], 0, columns[j], 0, size);
      problem.work += size / 4;
    }
    loss = other.loss;
  }

  double[] values() {
    return values.clone();
  }

  double value(int agent) {
    return values[agent];
  }

  double loss() {
    return loss;
  }

  boolean changed(int agent) {
    return values[agent] != problem.bounds.initial()[agent];
  }

  /** The share of the budget that the plan takes. */
  double spent() {
    double spent = 0;
    for (int i = 0; i < values.length; i++) {
      spent += problem.spend(i, values[i]);
    }
    return spent;
  }

  double step(int agent, double value) {
    double change = value - values[agent];
    return change * push(agent) / (1 + change * feedback(agent));
  }

  /** The inverse of {@link #step}. */
  double valueAfter(int agent, double step) {
    return values[agent] + step / (push(agent) - step * feedback(agent));
  }

  /** How far all opinions together would move if an agent took a value. */
  double movement(int agent, double value) {
    return Math.abs(step(agent, value)) * Arrays.stream(columns[agent]).sum();
  }

  double lossAfter(int agent, double step) {
    if (step == 0) {
      return loss;
    }
    System.arraycopy(z, 0, tried, 0, z.length);
    add(tried, step, columns[agent]);
    return problem.loss(tried);
  }

  double lossIf(int agent, double value) {
    return lossAfter(agent, step(agent, value));
  }

  void set(int agent, double value) {
    if (value != values[agent]) {
      add(z, step(agent, value), columns[agent]);
      if (movesMatrix) {
        setResistance(agent, value);
      }
      values[agent] = value;
      loss = problem.loss(z);
    }
  }

  private double push(int agent) {
    return movesMatrix ? problem.opinions[agent] - problem.heard(agent, z) : resistances[agent];
  }

  private double feedback(int agent) {
    return movesMatrix ? problem.heard(agent, columns[agent]) : 0;
  }

  /** Brings G, but not z, to another resistance. */
  private void setResistance(int agent, double resistance) {
    double change = resistance - resistances[agent];
    double[] own = columns[agent].clone();
    double factor = -change / (1 + change * problem.heard(agent, own));
    for (double[] column : columns) {
      double amount = factor * problem.heard(agent, column);
      if (amount != 0) {
        add(column, amount, own);
        problem.work += own.length / 4;
      }
    }
    resistances[agent] = resistance;
  }

  private static void add(double[] sum, double amount, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += amount * vector[i];
    }
  }
}
