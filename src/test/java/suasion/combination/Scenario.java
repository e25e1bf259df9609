package suasion.combination;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import suasion.Instance;
import suasion.Suasion;
import suasion.TestSpark;
import suasion.graph.placement.PlacementKind;
import suasion.model.AgentBatch;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.optimize.LeverKind;
import suasion.optimize.Method;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.Start;
import suasion.options.Option;

/**
 * A small awkward problem and the options of a run on it, all drawn from a seed. Values come from
 * tiny sets, so ties, zeros, isolated agents and agents at a bound are the rule.
 */
final class Scenario {
  final Map<String, String> options = new TreeMap<>();
  final Instance instance;
  final ObjectiveKind objective;
  final LeverKind lever;
  final Goal goal;
  final OpinionRange range;
  final double threshold;
  final double norm;
  final Method method;
  final String command;

  /** Agents without edges or audience, after those of the instance. */
  final int bystanders;

  /** The iteration after which the first run is cut off, to be resumed; 0 for none. */
  final int crash;

  final String groupColumn;

  /** If above 0: a second run has this share of the first one's gain as its target. */
  final double aim;

  final SplittableRandom random;

  Scenario(long seed) {
    random = new SplittableRandom(seed);
    range = one(OpinionRange.UNIT, new OpinionRange(-1, 1), new OpinionRange(0, 100));
    instance = drawInstance();
    bystanders = one(0, 0, Instance.BYSTANDERS);
    objective = choose("objective", ObjectiveKind.values());
    lever = choose("lever", new LeverKind[] {LeverKind.RESISTANCE, LeverKind.OPINION});
    goal = choose("goal", Goal.values());
    threshold = range.low() + one(0.37, 0.61) * range.width();
    norm = one(0.0, 1.0, 1.0, 1.5, 2.0, 5.0, Double.POSITIVE_INFINITY);
    command = one("optimize", "optimize", "optimize", "sweep");
    options.put("opinion-range", range.low() + "," + range.high());
    options.put("threshold", "" + threshold);
    options.put("norm", "" + norm);
    options.put("directed", "" + instance.directed());
    options.put("certify", one("true", "false"));
    options.put("tolerance", one("1e-6", "1e-6", "1e-8", "1e-3"));
    method = drawMethod();
    drawBudget();
    drawLimits();
    if (random.nextInt(60) == 0) {
      options.put("engine", "spark");
      options.put("partitions", one("1", "3"));
      choose("placement", PlacementKind.values());
    }
    crash = one(0, 0, 0, 0, 0, 0, 1, 2);
    if (crash > 0) {
      options.put("checkpoint-interval", "0");
    }
    groupColumn = seed % 2 == 0 ? "group" : "team";
    if (seed % 2 == 1) {
      options.put("group-column", groupColumn);
    }
    // On Spark these take several times as long, so there they are left to the long test's seeds.
    boolean thorough = seed >= 200 || (!options.containsKey("engine") && seed % 33 != 2);
    options.put("compare", "" + (thorough && seed % 3 == 0));
    options.put("seed", "" + seed);
    aim =
        thorough && command.equals("optimize") && seed % 5 < 2
            ? 0.4 + 0.5 * (double) (seed % 5)
            : 0;
  }

  /** NaN for an agent without one. */
  static double group(int agent) {
    return agent % 5 == 4 ? Double.NaN : agent % 3;
  }

  /** The same as the last cell of a row. */
  static String groupCell(int agent) {
    return Double.isNaN(group(agent)) ? "," : "," + (int) group(agent);
  }

  /** Writes the input, and returns the run on it. */
  Suasion writeTo(Path folder) throws IOException {
    AgentBatch agents = instance.withBystanders(bystanders).agents();
    List<String> edges = new ArrayList<>(List.of("source,target,weight"));
    for (double[] edge : instance.edges()) {
      edges.add((int) edge[0] + "," + (int) edge[1] + "," + edge[2]);
    }
    List<String> rows =
        new ArrayList<>(List.of("id,opinion,resistance,lower,upper,cost,audience," + groupColumn));
    for (int i = 0; i < agents.size(); i++) {
      rows.add(
          "%d,%s,%s,%s,%s,%s,%s"
                  .formatted(
                      i,
                      agents.opinion()[i],
                      agents.resistance()[i],
                      agents.lower()[i],
                      agents.upper()[i],
                      agents.cost()[i],
                      agents.audience()[i])
              + groupCell(i));
    }
    Suasion run =
        Suasion.command(TestSpark.session(), command)
            .option("edges", Files.write(folder.resolve("edges.csv"), edges).toString())
            .option("agents", Files.write(folder.resolve("agents.csv"), rows).toString())
            .option("format", "csv")
            .option("no-report", "true")
            .overwrite();
    for (Map.Entry<String, String> option : options.entrySet()) {
      run = run.option(option.getKey(), option.getValue());
    }
    return crash > 0 ? run.option("checkpoint", folder.resolve("saved").toString()) : run;
  }

  boolean isLimited() {
    return options.containsKey("max-iterations") || options.containsKey("time-limit");
  }

  @Override
  public String toString() {
    return "%s %s on %d agents and %d bystanders, cut off at %d"
        .formatted(command, options, instance.size(), bystanders, crash);
  }

  private Instance drawInstance() {
    int size = one(2, 3, 4, 5, 6, 8, 12);
    boolean directed = random.nextBoolean();
    double density = one(0.2, 0.4, 0.8);
    double[] weights = one(new double[] {1}, new double[] {0.5, 1, 2, 5});
    List<double[]> edges = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = directed ? 0 : i + 1; j < size; j++) {
        if ((i == 0 && j == 1) || (i != j && random.nextDouble() < density)) {
          edges.add(new double[] {i, j, weights[random.nextInt(weights.length)]});
        }
      }
    }
    int levels = one(1, 4, 97);
    double[] opinions =
        random
            .ints(size, 0, levels + 1)
            .mapToDouble(level -> range.low() + range.width() * level / levels)
            .toArray();
    double[] resistances =
        one(
            random.doubles(size, 0.05, 0.95).toArray(),
            picks(size, 0.5),
            picks(size, 0.001, 0.01, 0.5, 0.999, 1));
    Instance drawn = Instance.of(edges.toArray(double[][]::new), opinions, resistances, directed);
    AgentBatch agents = drawn.agents();
    System.arraycopy(one(picks(size, 1), picks(size, 0.5, 1, 3)), 0, agents.cost(), 0, size);
    System.arraycopy(one(picks(size, 1), picks(size, 0, 1, 10)), 1, agents.audience(), 1, size - 1);
    if (random.nextInt(4) == 0) {
      int fixed = random.nextInt(size);
      agents.lower()[fixed] = resistances[fixed];
      agents.upper()[fixed] = resistances[fixed];
    }
    return drawn;
  }

  private Method drawMethod() {
    boolean published = objective == ObjectiveKind.MEAN && lever == LeverKind.RESISTANCE;
    Method drawn =
        choose(
            "method",
            Stream.of(Method.values())
                .filter(each -> each == Method.DEFAULT || (published && each.supports(norm)))
                .toArray(Method[]::new));
    if (drawn.fixedStart().isEmpty() && random.nextInt(3) == 0) {
      choose("start", Start.values());
    }
    return drawn;
  }

  private void drawBudget() {
    double span = lever == LeverKind.OPINION ? range.width() : 1;
    double budget = norm == 0 ? one(1, 2, 3) : span * one(0.01, 0.1, 0.3, 1.0);
    if (command.equals("sweep")) {
      if (random.nextBoolean()) {
        options.put("budgets", budget / 2 + "," + budget + one("", ",unlimited"));
      } else {
        options.put("budget-fractions", one("0,0.1,0.5", "0.3,1"));
      }
    } else if (random.nextInt(4) == 0) {
      options.put("budget-fraction", one("0", "0.1", "0.5", "1"));
    } else {
      options.put("budget", random.nextInt(6) == 0 ? "unlimited" : "" + budget);
    }
  }

  private void drawLimits() {
    switch (random.nextInt(20)) {
      case 0 -> options.put("max-iterations", one("0", "1", "3"));
      case 1 -> options.put("time-limit", "0");
      default -> {}
    }
  }

  private <E extends Enum<E>> E choose(String option, E[] choices) {
    E choice = one(choices);
    options.put(option, Option.spell(choice));
    return choice;
  }

  private double[] picks(int size, double... values) {
    return random.ints(size, 0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  @SafeVarargs
  final <T> T one(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
