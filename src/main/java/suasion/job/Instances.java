package suasion.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import suasion.experiment.Recipe;
import suasion.experiment.Shape;
import suasion.experiment.SyntheticGraph;
import suasion.graph.Census;
import suasion.graph.GraphRules;
import suasion.graph.Reweighing;
import suasion.load.Batches;
import suasion.load.EngineChoice;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.model.ArrayOps;
import suasion.model.ColumnType;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.UsageException;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/** Random instances as distributed rows. Every value depends on the seed and the ids alone. */
public final class Instances {
  public static final List<Option<?>> OPTIONS =
      List.of(
          JobOptions.EDGES,
          JobOptions.AGENT_COUNT,
          JobOptions.EDGE_COUNT,
          JobOptions.SHAPE,
          JobOptions.SEED);

  private static final int BATCH_AGENTS = 1 << 14;
  private static final long PARTITION_ROWS = 2_000_000;

  private Instances() {}

  /** The synthetic graph that a request describes, or nothing if it gives edges. */
  public static Optional<SyntheticGraph> graph(Request request) {
    Options options = request.options();
    boolean given = request.source(JobOptions.EDGES).isPresent();
    request.require(
        options.has(JobOptions.AGENT_COUNT) != given && options.has(JobOptions.EDGE_COUNT) != given,
        "needs either --edges, or both --agent-count and --edge-count.");
    UsageException.unless(
        !given || !options.has(JobOptions.SHAPE),
        "--shape is for a synthetic graph. Pass it or --edges, not both.");
    if (given) {
      return Optional.empty();
    }
    Shape shape = options.get(JobOptions.SHAPE);
    int agents = options.get(JobOptions.AGENT_COUNT).intValue();
    long edges = options.get(JobOptions.EDGE_COUNT);
    return Optional.of(new SyntheticGraph(shape, agents, edges, options.get(JobOptions.SEED)));
  }

  public static Batches synthetic(Host host, SyntheticGraph graph, Options options) {
    boolean inProcess = host.inProcess() && options.get(EngineChoice.ENGINE) != EngineKind.SPARK;
    int cores = inProcess ? host.threads() : host.context().defaultParallelism();
    int batches = 1 + (graph.agents() - 1) / BATCH_AGENTS;
    long bySize = Math.max(cores, (graph.agents() + graph.edges()) / PARTITION_ROWS);
    long parts = options.find(EngineChoice.PARTITIONS).orElse(Math.min(batches, bySize));
    List<Long> numbers = LongStream.range(0, parts).boxed().toList();
    Parts<Long> tasks = inProcess ? Parts.inProcess(host, numbers) : Parts.onSpark(host, numbers);
    Parts<Long> indices =
        tasks.flatMap(
            part ->
                LongStream.range(part * batches / parts, (part + 1) * batches / parts).iterator());
    Recipe recipe = new Recipe(graph.seed());
    return Batches.generated(
        indices.map(batch -> graph.edges(start(graph, batch), start(graph, batch + 1))),
        graph.edges(),
        indices.map(
            batch -> recipe.agents(graph.ids(start(graph, batch), start(graph, batch + 1)))),
        graph.agents(),
        ColumnType.BIGINT);
  }

  /** New weights and agents on a loaded graph. */
  public static Batches drawn(LoadedGraph graph, Recipe recipe) {
    Parts<EdgeBatch> edges = graph.blocks().edges();
    return Batches.generated(
        edges.map(batch -> reweighted(batch, recipe)),
        graph.count(Census.Count.EDGES),
        edges.map(batch -> recipe.agents(batch.declared())),
        graph.count(Census.Count.AGENTS),
        graph.facts().idType());
  }

  /** The same in place of those that it has, which must have {@link GraphOptions#WHOLE_ROWS}. */
  public static LoadedGraph redrawn(LoadedGraph graph, Recipe recipe) {
    GraphRules rules = GraphRules.of(Options.NONE, true).applied();
    return graph.on(
        graph
            .blocks()
            .derive(
                (block, workers) ->
                    Reweighing.of(block, recipe::weight, workers)
                        .withValues(recipe.agents(block.ownIds()), rules, workers)));
  }

  private static EdgeBatch reweighted(EdgeBatch batch, Recipe recipe) {
    double[] weights =
        ArrayOps.doubles(
            batch.size(), row -> recipe.weight(batch.sources().key(row), batch.targets().key(row)));
    return new EdgeBatch(batch.sources(), batch.targets(), weights, Ids.of());
  }

  private static int start(SyntheticGraph graph, long batch) {
    return (int) Math.min(graph.agents(), batch * BATCH_AGENTS);
  }
}
