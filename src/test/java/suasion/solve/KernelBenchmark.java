package suasion.solve;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import suasion.block.GraphFacts;
import suasion.block.Links;
import suasion.engine.Field;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.local.LocalEngine;
import suasion.experiment.Recipe;
import suasion.experiment.Shape;
import suasion.experiment.SyntheticGraph;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.HashShare;
import suasion.graph.WholeBlock;
import suasion.model.OpinionRange;
import suasion.model.Workers;
import suasion.options.Options;

/** One local sweep of the benchmark's main graph, beside a plain pass over the same arrays. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx4g", "-XX:+UseParallelGC"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  private static final int AGENTS = 1_100_000;
  private static final Move MOVE = new Move(1e-3, 1e-3, 0.5, 0.5, 0, 0);
  private static final Magnitudes SCALE = new Magnitudes(1, 1);

  @Param({"COMMUNITY", "SOCIAL", "RMAT", "GRID"})
  public Shape shape;

  private LocalEngine engine;

  @Setup
  public void load() {
    SyntheticGraph graph = new SyntheticGraph(shape, AGENTS, 3_000_000, 1);
    Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
    Draft draft =
        Draft.of(
            HashShare.WHOLE,
            GraphRules.of(Options.NONE, true),
            () -> List.of(new Recipe(1).agents(graph.ids(0, AGENTS))),
            () -> List.of(graph.edges(0, AGENTS)),
            workers);
    engine =
        new LocalEngine(
            WholeBlock.of(draft, WholeBlock.SEGMENT_ENTRIES, workers).segments(),
            Optional.empty(),
            workers);
    new Solver(
            engine,
            new GraphFacts(false, AGENTS, 0, AGENTS),
            OpinionRange.UNIT,
            new RightSides(false, false))
        .reduce(0.5);
  }

  @TearDown
  public void release() {
    engine.close();
  }

  @Benchmark
  public Totals sweep() {
    return engine.sweep(
        (block, vectors, totals) ->
            Kernels.redirect(
                block, vectors, totals, MOVE, new RightSides(false, false), SCALE, false),
        SolverVectors.DIRECTION,
        (block, vectors, totals) ->
            Kernels.multiply(block, vectors, totals, new RightSides(false, false), false));
  }

  /** Reads once, in order, each array that a sweep reads, and rewrites the four that it writes. */
  @Benchmark
  public Totals stream() {
    return engine.aggregate(
        (block, vectors, totals) -> {
          Links links = block.listens();
          int first = links.begin(block.from());
          int end = links.begin(block.to());
          totals.add(
              Sink.SUM,
              read(links.start(), block.from() - links.firstRow(), block.to() - links.firstRow())
                  + read(links.column(), first, end)
                  + read(links.weights(), first, end));
          for (double[] values :
              List.of(
                  block.agents().opinion(),
                  block.agents().inverseStrength(),
                  vectors.get(SolverVectors.RESISTANCE))) {
            totals.add(Sink.SUM, read(values, block.from(), block.to()));
          }
          for (Field field :
              List.of(
                  SolverVectors.SOLUTION,
                  SolverVectors.IMAGE,
                  SolverVectors.DIRECTION,
                  SolverVectors.PRODUCT)) {
            double[] values = vectors.get(field);
            for (int i = 2 * block.from(); i < 2 * block.to(); i++) {
              values[i] += 1;
            }
          }
        });
  }

  /** One value of each cache line brings the whole line in. */
  private static double read(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i += 8) {
      sum += values[i];
    }
    return sum;
  }

  private static double read(int[] values, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i += 16) {
      sum += values[i];
    }
    return sum;
  }

  private enum Sink implements Total {
    SUM
  }
}
