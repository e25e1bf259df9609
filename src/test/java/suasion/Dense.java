package suasion;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.model.AgentBatch;
import suasion.optimize.ObjectiveKind;
import suasion.solve.DenseLu;

/** The model by dense LU, straight from its definition: the oracle of the tests. */
public final class Dense {
  private final AgentBatch agents;
  private final double[][] edges;
  private final int size;
  private final double[][] interaction;

  public Dense(Instance instance) {
    this.agents = instance.agents();
    this.edges = instance.edges();
    this.size = instance.size();
    this.interaction = new double[size][size];
    for (double[] edge : instance.edges()) {
      interaction[(int) edge[0]][(int) edge[1]] = edge[2];
      if (!instance.directed()) {
        interaction[(int) edge[1]][(int) edge[0]] = edge[2];
      }
    }
    for (int i = 0; i < size; i++) {
      double[] row = interaction[i];
      row[i] += Arrays.stream(row).sum() == 0 ? 1 : 0;
      double strength = Arrays.stream(row).sum();
      Arrays.setAll(row, j -> row[j] / strength);
    }
  }

  public double[] equilibrium(double[] alpha) {
    return equilibrium(alpha, agents.opinion());
  }

  public double[] equilibrium(double[] alpha, double[] innate) {
    return DenseLu.solve(
        system(alpha, false),
        IntStream.range(0, size).mapToDouble(i -> alpha[i] * innate[i]).toArray());
  }

  /** Any objective, with a threshold of one half. */
  public double objective(ObjectiveKind kind, double[] alpha, double[] innate) {
    return objective(kind, equilibrium(alpha, innate), 0.5);
  }

  /** Any objective of these settled opinions. */
  public double objective(ObjectiveKind kind, double[] z, double threshold) {
    double[] w = agents.audience();
    double mean = dot(w, z) / Arrays.stream(w).sum();
    double polarization = dot(w, Arrays.stream(z).map(x -> (x - mean) * (x - mean)).toArray());
    double disagreement =
        Arrays.stream(edges)
            .mapToDouble(edge -> edge[2] * Math.pow(z[(int) edge[0]] - z[(int) edge[1]], 2))
            .sum();
    return switch (kind) {
      case MEAN -> dot(w, z);
      case POLARIZATION -> polarization;
      case DISAGREEMENT -> disagreement;
      case POLARIZATION_DISAGREEMENT -> polarization + disagreement;
      case SUPPORT -> dot(w, Arrays.stream(z).map(x -> x > threshold ? 1 : 0).toArray());
    };
  }

  public double objective(double[] alpha) {
    return dot(agents.audience(), equilibrium(alpha));
  }

  public double[] influence(double[] alpha) {
    double[] v = DenseLu.solve(system(alpha, true), agents.audience());
    return IntStream.range(0, size).mapToDouble(i -> v[i] * alpha[i]).toArray();
  }

  public double[] gradient(double[] alpha) {
    double[] z = equilibrium(alpha);
    double[] influence = influence(alpha);
    return IntStream.range(0, size)
        .mapToDouble(i -> influence[i] / alpha[i] * (agents.opinion()[i] - dot(interaction[i], z)))
        .toArray();
  }

  public double columnSum(int agent) {
    return Arrays.stream(interaction).mapToDouble(row -> row[agent]).sum();
  }

  /** Every plan that puts each agent at one of its choices. */
  public Stream<double[]> plans(IntFunction<double[]> choices) {
    Stream<double[]> plans = Stream.of(agents.resistance());
    for (int i = 0; i < size; i++) {
      int agent = i;
      plans =
          plans.flatMap(
              plan ->
                  Arrays.stream(choices.apply(agent))
                      .distinct()
                      .mapToObj(
                          value -> {
                            double[] next = plan.clone();
                            next[agent] = value;
                            return next;
                          }));
    }
    return plans;
  }

  /** Every plan that leaves each agent as it is or puts it at a bound. */
  public Stream<double[]> corners() {
    return plans(i -> new double[] {agents.lower()[i], agents.resistance()[i], agents.upper()[i]});
  }

  private double[][] system(double[] alpha, boolean transposed) {
    double[][] m = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        m[transposed ? j : i][transposed ? i : j] =
            (i == j ? 1 : 0) - (1 - alpha[i]) * interaction[i][j];
      }
    }
    return m;
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] * other[i]).sum();
  }
}
