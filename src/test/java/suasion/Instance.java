package suasion;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import suasion.block.GraphFacts;
import suasion.engine.Field;
import suasion.engine.View;
import suasion.engine.local.LocalEngine;
import suasion.graph.BuiltBlock;
import suasion.graph.Census;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.HashShare;
import suasion.graph.WholeBlock;
import suasion.model.AgentBatch;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.OptionalColumn;
import suasion.model.Workers;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.solve.SolverVectors;

/**
 * A problem in plain arrays, with agents numbered from 0, for tests of the mathematics.
 *
 * @param edges rows of source, target and weight
 */
public record Instance(double[][] edges, AgentBatch agents, boolean directed) {

  /** With this many more agents a problem is too large for the search on the driver. */
  public static final int BYSTANDERS = 1500;

  /** Default bounds, and every cost and audience 1. */
  public static Instance of(
      double[][] edges, double[] opinion, double[] resistance, boolean directed) {
    int n = opinion.length;
    double[] lower =
        Arrays.stream(resistance).map(a -> Math.min(a, AgentBatch.DEFAULT_LOWER)).toArray();
    double[] upper =
        Arrays.stream(resistance).map(a -> Math.max(a, AgentBatch.DEFAULT_UPPER)).toArray();
    return new Instance(
        edges,
        new AgentBatch(
            Ids.of(LongStream.range(0, n).toArray()),
            opinion,
            resistance,
            lower,
            upper,
            filled(n, 1),
            filled(n, 1),
            Map.of()),
        directed);
  }

  /** A random graph with loose ends. A rich one has costs, audiences, fixed and stubborn agents. */
  public static Instance random(long seed, int n, boolean directed, boolean rich) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> edges = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < (directed ? n : i + 1); j++) {
        if (random.nextDouble() < (i == j ? 0.1 : 3.0 / (n + 2))) {
          edges.add(new double[] {i, j, 0.05 + random.nextDouble()});
        }
      }
    }
    Instance instance =
        of(
            edges.toArray(double[][]::new),
            random.doubles(n).toArray(),
            random.doubles(n, 0.01, 0.99).toArray(),
            directed);
    AgentBatch agents = instance.agents();
    for (int i = 0; rich && i < n; i++) {
      agents.cost()[i] = random.nextDouble(0.3, 2);
      agents.audience()[i] = i > 0 && random.nextInt(4) == 0 ? 0 : random.nextDouble(0.1, 3);
      agents.lower()[i] = random.nextDouble(0.001, agents.resistance()[i]);
      agents.upper()[i] = random.nextInt(3) == 0 ? 1 : agents.upper()[i];
      if (random.nextInt(8) == 0) {
        agents.lower()[i] = agents.resistance()[i];
        agents.upper()[i] = agents.resistance()[i];
      }
    }
    return instance;
  }

  /** A small graph whose values come from tiny sets, so that ties and zeros are the rule. */
  public static Instance tied(long seed, int n, boolean directed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] edges =
        IntStream.range(0, n * n)
            .filter(k -> (directed ? k / n != k % n : k / n < k % n) && random.nextInt(5) < 2)
            .mapToObj(k -> new double[] {Math.floorDiv(k, n), k % n, 1})
            .toArray(double[][]::new);
    Instance instance =
        of(edges, picks(random, n, 0, 0.5, 0.5, 1), picks(random, n, 0.5, 0.5, 1), directed);
    AgentBatch agents = instance.agents();
    System.arraycopy(picks(random, n, 0.001, 0.1, 0.5), 0, agents.lower(), 0, n);
    System.arraycopy(picks(random, n, 0, 0, 1), 1, agents.audience(), 1, n - 1);
    Arrays.setAll(agents.upper(), i -> random.nextInt(4) == 0 ? agents.resistance()[i] : 1);
    return instance;
  }

  private static double[] picks(SplittableRandom random, int n, double... values) {
    return random.ints(n, 0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  /** One of the shared instances; skips the test if they are absent. */
  public static Instance shared(String name, boolean directed) {
    Path folder = SharedData.path("instances/" + name);
    double[][] rows = table(folder, "agents");
    Arrays.sort(rows, Comparator.comparingDouble(row -> row[0]));
    double[] ids = column(rows, 0);
    double[][] edges = table(folder, "edges");
    for (double[] edge : edges) {
      edge[0] = Arrays.binarySearch(ids, edge[0]);
      edge[1] = Arrays.binarySearch(ids, edge[1]);
    }
    Instance instance = of(edges, column(rows, 1), column(rows, 2), directed);
    Arrays.setAll(instance.agents().lower(), i -> rows[i][3]);
    Arrays.setAll(instance.agents().upper(), i -> rows[i][4]);
    return instance;
  }

  public static double[] filled(int n, double value) {
    double[] values = new double[n];
    Arrays.fill(values, value);
    return values;
  }

  public Instance with(Map<OptionalColumn, double[]> optional) {
    return new Instance(
        edges,
        new AgentBatch(
            agents.ids(),
            agents.opinion(),
            agents.resistance(),
            agents.lower(),
            agents.upper(),
            agents.cost(),
            agents.audience(),
            optional),
        directed);
  }

  /** The same problem with more agents, who have no edges and no audience. */
  public Instance withBystanders(int count) {
    int all = size() + count;
    BiFunction<double[], Double, double[]> padded =
        (column, value) -> ArrayOps.doubles(all, i -> i < column.length ? column[i] : value);
    return new Instance(
        edges,
        new AgentBatch(
            Ids.of(LongStream.range(0, all).toArray()),
            padded.apply(agents.opinion(), agents.opinion()[0]),
            padded.apply(agents.resistance(), 0.5),
            padded.apply(agents.lower(), 0.5),
            padded.apply(agents.upper(), 0.5),
            padded.apply(agents.cost(), 1.0),
            padded.apply(agents.audience(), 0.0),
            Map.of()),
        directed);
  }

  public int size() {
    return agents.size();
  }

  public GraphFacts setting() {
    return new GraphFacts(
        directed,
        size(),
        layout().census().get(Census.Count.LEAVES),
        Arrays.stream(agents.audience()).sum());
  }

  public LocalEngine engine(int slices) {
    return new LocalEngine(layout().segments(), Optional.of(slices), Workers.SERIAL);
  }

  private BuiltBlock layout() {
    EdgeBatch batch = new EdgeBatch(ends(0), ends(1), column(edges, 2), Ids.of());
    Draft draft =
        Draft.of(
            HashShare.WHOLE,
            new GraphRules(directed, false, false, true, true, 0, 1),
            () -> List.of(agents),
            () -> List.of(batch),
            Workers.SERIAL);
    return WholeBlock.of(draft, WholeBlock.SEGMENT_ENTRIES, Workers.SERIAL);
  }

  /** A value for each agent, by id. */
  public static double[] read(LocalEngine engine, View<IntToDoubleFunction> value) {
    return engine.view(
        (block, vectors) -> {
          double[] values = new double[block.to()];
          IntToDoubleFunction of = value.of(block, vectors);
          for (int i = 0; i < values.length; i++) {
            values[(int) block.ids().key(i)] = of.applyAsDouble(i);
          }
          return values;
        });
  }

  /** What a rule gives each agent under the current plan, by id. */
  public static double[] read(Problem problem, PlanRule rule) {
    Field values = new Field("read by a test", 1);
    problem.write(values, rule);
    return read((LocalEngine) problem.engine(), (block, vectors) -> i -> vectors.get(values)[i]);
  }

  /** The engine's current resistances, by id. */
  public static double[] plan(LocalEngine engine) {
    return read(
        engine,
        (block, vectors) ->
            i ->
                block.agents().inverseStrength()[i] == 0
                    ? block.agents().stated()[i]
                    : vectors.get(SolverVectors.RESISTANCE)[i]);
  }

  /** The norm of a plan's changes, with costs, straight from its definition. */
  public double used(double[] plan, double norm) {
    return used(plan, agents.resistance(), norm);
  }

  public double used(double[] plan, double[] initial, double norm) {
    double total = 0;
    for (int i = 0; i < plan.length; i++) {
      double change = Math.abs(plan[i] - initial[i]);
      if (Double.isInfinite(norm)) {
        total = Math.max(total, agents.cost()[i] * change);
      } else if (change > 0) {
        total += agents.cost()[i] * Math.pow(change, norm);
      }
    }
    return norm == 0 || Double.isInfinite(norm) ? total : Math.pow(total, 1 / norm);
  }

  /** The plan with every change multiplied by a factor. */
  public static double[] shrunk(double[] plan, double[] initial, double factor) {
    return IntStream.range(0, plan.length)
        .mapToDouble(i -> initial[i] + factor * (plan[i] - initial[i]))
        .toArray();
  }

  public boolean withinBounds(double[] plan) {
    return IntStream.range(0, size())
        .allMatch(i -> agents.lower()[i] <= plan[i] && plan[i] <= agents.upper()[i]);
  }

  private Ids ends(int side) {
    return Ids.of(Arrays.stream(edges).mapToLong(edge -> (long) edge[side]).toArray());
  }

  private static double[] column(double[][] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
  }

  private static double[][] table(Path folder, String name) {
    Path plain = folder.resolve(name + ".csv");
    try (InputStream bytes =
        Files.exists(plain)
            ? Files.newInputStream(plain)
            : new GZIPInputStream(Files.newInputStream(folder.resolve(name + ".csv.gz")))) {
      return new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8))
          .lines()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
