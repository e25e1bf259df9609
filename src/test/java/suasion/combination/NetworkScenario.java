package suasion.combination;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.Suasion;
import suasion.TestSpark;
import suasion.job.command.Commands;
import suasion.model.AgentBatch;
import suasion.model.ArrayOps;
import suasion.optimize.ObjectiveKind;

/** A {@link Scenario} whose lever changes the network, with the matrices that judge its plans. */
final class NetworkScenario {
  final Scenario base;
  final Map<String, String> options;
  final int size;
  final boolean links;
  final boolean directed;
  final double norm;
  final double[][] given;

  /** The weight and the cost of each link that may be added, or 0. */
  final double[][] offered;

  final double[][] costs;
  private final boolean reversed;
  private final boolean[] followsDegree;

  /** Rows of source, target, weight and cost, or null for friends of friends. */
  private List<double[]> candidates;

  NetworkScenario(long seed) {
    base = new Scenario(seed);
    options = base.options;
    size = base.instance.size();
    directed = base.instance.directed();
    links = base.random.nextBoolean();
    norm = links ? 0 : base.one(1.0, 1.0, 2.0, Double.POSITIVE_INFINITY);
    reversed = directed && base.one(false, false, true);
    given = new double[size][size];
    offered = new double[size][size];
    costs = new double[size][size];
    followsDegree = new boolean[size];
    for (double[] edge : base.instance.edges()) {
      set(given, (int) edge[0], (int) edge[1], edge[2]);
    }
    boolean loops = base.one(false, false, true);
    int byDegree = base.one(0, 0, 1, 2);
    for (int i = 0; i < size; i++) {
      given[i][i] = loops ? base.one(0, 2) : 0;
      followsDegree[i] = byDegree > 0 && i % byDegree == 0;
    }
    options
        .keySet()
        .removeAll(List.of("method", "start", "norm", "engine", "partitions", "placement"));
    options.put("lever", links ? "link" : "attention");
    options.put("reverse", "" + reversed);
    options.put("default-resistance", "degree");
    if (seed % 33 == 2) {
      options.put("engine", "spark");
      options.put("partitions", base.one("2", "3"));
    }
    if (links) {
      drawLinks();
    } else {
      drawAttention();
    }
  }

  double option(String name, double otherwise) {
    return options.containsKey(name) ? Double.parseDouble(options.get(name)) : otherwise;
  }

  /** Sets an edge, in both directions if the graph is undirected. */
  void set(double[][] matrix, int listener, int speaker, double value) {
    matrix[listener][speaker] = value;
    matrix[speaker][listener] = directed ? matrix[speaker][listener] : value;
  }

  /** The weights under a result's table of edges. */
  double[][] planned(Map<String, double[]> edges) {
    double[][] weights = copy(given);
    for (int row = 0; row < edges.get("source").length; row++) {
      int listener = (int) edges.get(reversed ? "target" : "source")[row];
      int speaker = (int) edges.get(reversed ? "source" : "target")[row];
      assertThat(edges.get("weight_before")[row])
          .isEqualTo(weights[listener][speaker])
          .isNotEqualTo(edges.get("weight_after")[row]);
      weights[listener][speaker] = edges.get("weight_after")[row];
      if (links) {
        set(weights, listener, speaker, weights[listener][speaker]);
      }
    }
    return weights;
  }

  static double[][] copy(double[][] matrix) {
    return Stream.of(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  Ledgers.Model model(double[][] weights) {
    AgentBatch agents = base.instance.agents();
    double[] resistances =
        ArrayOps.doubles(
            size,
            i ->
                followsDegree[i]
                    ? 1 / (1 + Arrays.stream(weights[i]).sum())
                    : agents.resistance()[i]);
    return new Ledgers.Model(weights, resistances, agents.opinion());
  }

  double[] equilibrium(double[][] weights) {
    return model(weights).equilibrium();
  }

  /** Support is counted above the threshold plus a margin. */
  double measure(ObjectiveKind kind, double[][] weights, double margin) {
    double[] z = equilibrium(weights);
    double[] audience = base.instance.agents().audience();
    double sum = sum(i -> audience[i] * z[i]);
    double mean = sum / sum(i -> audience[i]);
    double polarization = sum(i -> audience[i] * Math.pow(z[i] - mean, 2));
    double disagreement =
        sum(i -> sum(j -> weights[i][j] * Math.pow(z[i] - z[j], 2))) / (directed ? 1 : 2);
    return switch (kind) {
      case MEAN -> sum;
      case POLARIZATION -> polarization;
      case DISAGREEMENT -> disagreement;
      case POLARIZATION_DISAGREEMENT -> polarization + disagreement;
      case SUPPORT -> sum(i -> z[i] > base.threshold + margin ? audience[i] : 0);
    };
  }

  /** The norm of a plan's changes. */
  double used(double[][] weights) {
    if (links) {
      return sum(i -> sum(j -> weights[i][j] == given[i][j] ? 0 : costs[i][j]))
          / (directed ? 1 : 2);
    }
    double total = 0;
    for (int i = 0; i < size; i++) {
      double cost = base.instance.agents().cost()[i];
      for (int j = 0; j < size; j++) {
        double change =
            given[i][j] == 0
                ? 0
                : Math.abs(weights[i][j] - given[i][j]) / Arrays.stream(given[i]).sum();
        total =
            Double.isInfinite(norm)
                ? Math.max(total, cost * change)
                : total + cost * Math.pow(change, norm);
      }
    }
    return norm == 2 ? Math.sqrt(total) : total;
  }

  /** Whether the lever allows these weights, whatever the budget. */
  boolean allows(double[][] weights) {
    boolean allowed = true;
    for (int i = 0; i < size; i++) {
      int added = 0;
      for (int j = 0; j < size; j++) {
        double was = given[i][j];
        double is = weights[i][j];
        added += is == was ? 0 : 1;
        allowed &=
            is == was
                || (links
                    ? is == offered[i][j] && is > 0
                    : is >= was * (1 - option("max-shift", 0.5) - 1e-12)
                        && is <= was * option("max-boost", 1e9) * (1 + 1e-12));
      }
      allowed &=
          links
              ? added <= option("max-links", size)
              : Math.abs(Arrays.stream(weights[i]).sum() - Arrays.stream(given[i]).sum()) < 1e-10;
    }
    return allowed;
  }

  /** Writes the input, and returns a command on it with the options that it takes. */
  Suasion writeTo(Path folder, String command) throws IOException {
    AgentBatch agents = base.instance.agents();
    List<String> edges = new ArrayList<>(List.of("source,target,weight"));
    List<String> rows =
        new ArrayList<>(List.of("id,opinion,resistance,cost,audience," + base.groupColumn));
    for (int i = 0; i < size; i++) {
      for (int j = directed ? 0 : i; j < size; j++) {
        if (given[i][j] > 0) {
          edges.add(pair(i, j) + given[i][j]);
        }
      }
      rows.add(
          "%d,%s,%s,%s,%s"
                  .formatted(
                      i,
                      agents.opinion()[i],
                      followsDegree[i] ? "" : agents.resistance()[i],
                      agents.cost()[i],
                      agents.audience()[i])
              + Scenario.groupCell(i));
    }
    Map<String, String> all = new TreeMap<>(options);
    all.put("edges", Files.write(folder.resolve("edges.csv"), edges).toString());
    all.put("agents", Files.write(folder.resolve("agents.csv"), rows).toString());
    if (candidates != null) {
      List<String> lines = new ArrayList<>(List.of("source,target,weight,cost"));
      candidates.forEach(
          row -> lines.add(pair((int) row[0], (int) row[1]) + row[2] + "," + row[3]));
      all.put("candidates", Files.write(folder.resolve("candidates.csv"), lines).toString());
    }
    if (base.crash > 0) {
      all.put("checkpoint", folder.resolve("saved").toString());
    }
    all.keySet().removeIf(name -> Commands.named(command).orElseThrow().option(name).isEmpty());
    Suasion run =
        Suasion.command(TestSpark.session(), command)
            .option("format", "csv")
            .option("no-report", "true")
            .overwrite();
    for (Map.Entry<String, String> option : all.entrySet()) {
      run = run.option(option.getKey(), option.getValue());
    }
    return run;
  }

  private String pair(int listener, int speaker) {
    return reversed ? speaker + "," + listener + "," : listener + "," + speaker + ",";
  }

  private double sum(IntToDoubleFunction term) {
    return IntStream.range(0, size).mapToDouble(term).sum();
  }

  private void drawAttention() {
    options.put("norm", "" + norm);
    drawBudget(base.one(0.02, 0.2, 1.0));
    base.one(List.<String>of(), List.of("0.2"), List.of("1"))
        .forEach(shift -> options.put("max-shift", shift));
    base.one(List.<String>of(), List.of("1.3")).forEach(boost -> options.put("max-boost", boost));
    options.put("start", base.one("initial", "initial", "unbudgeted", "best"));
  }

  private void drawLinks() {
    drawBudget(base.one(1, 2, 4));
    base.one(List.<String>of(), List.of("1"), List.of("2"))
        .forEach(most -> options.put("max-links", most));
    boolean plain = base.random.nextBoolean();
    candidates = base.random.nextInt(3) == 0 ? null : new ArrayList<>();
    // Rows may name the unknown agent after the last, an edge, a pair twice, or one agent twice.
    for (int row = 0; candidates != null && row < 3 * size; row++) {
      int i = base.random.nextInt(size + 1);
      int j = base.random.nextInt(size);
      double[] candidate = {
        i, j, plain ? 1 : base.one(0.5, 1.0, 3.0), plain ? 1 : base.one(0.5, 1.0, 2.0)
      };
      candidates.add(candidate);
      if (i < size
          && (candidate[2] > offered[i][j]
              || (candidate[2] == offered[i][j] && candidate[3] < costs[i][j]))) {
        offer(i, j, candidate[2], candidate[3]);
      }
    }
    for (int k = 0; candidates == null && k < size * size * size; k++) {
      int i = k % size;
      int j = k / size % size;
      if (given[i][k / size / size] > 0 && given[k / size / size][j] > 0) {
        offer(i, j, 1, 1);
      }
    }
  }

  private void offer(int i, int j, double weight, double cost) {
    if (i != j && given[i][j] == 0) {
      set(offered, i, j, weight);
      set(costs, i, j, cost);
    }
  }

  private void drawBudget(double budget) {
    options.computeIfPresent("budget", (name, old) -> old.equals("unlimited") ? old : "" + budget);
    options.computeIfPresent("budgets", (name, old) -> budget / 2 + "," + budget);
  }
}
