package suasion.load;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import suasion.graph.placement.PlacementKind;
import suasion.io.read.Input;
import suasion.io.read.InputFacts;
import suasion.io.read.TableFacts;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;

/**
 * The engine that a run takes, and why.
 *
 * @param kind never {@link EngineKind#AUTO}
 * @param partitions the number of blocks, or empty to let the local engine cut them to its caches
 */
public record EngineChoice(EngineKind kind, String reason, Optional<Integer> partitions) {
  public static final Option<EngineKind> ENGINE =
      Option.choice("engine", "in process, on Spark, or by the graph's size", EngineKind.class)
          .orElse(EngineKind.AUTO);
  public static final Option<Long> PARTITIONS =
      Option.whole(
          "partitions", "the number of blocks; by default from the graph's size", 1, 100_000);

  public static final Option<PlacementKind> PLACEMENT =
      Option.choice("placement", "on Spark: whether neighbours share a block", PlacementKind.class)
          .orElse(PlacementKind.AUTO);

  // The most that the local engine holds: for edges while loading, and for agents while solving.
  private static final long BYTES_PER_EDGE_ROW = 56;
  private static final long BYTES_PER_AGENT = Input.EDGES_PER_AGENT * BYTES_PER_EDGE_ROW;

  /** A plan of attention holds about fifteen numbers for each direction of an edge. */
  private static final long BYTES_PER_MOVING_EDGE = 240;

  private static final double COMFORTABLE = 0.6;

  /** The most rows that one set of arrays can hold, with both directions of each edge. */
  private static final long LOCAL_ROWS = 500_000_000;

  /** Below this many rows a block's task costs more than its work. */
  private static final long FEWEST_BLOCK_ROWS = 250_000;

  /** A larger block would be slow to rebuild, and its messages near Spark's limits. */
  private static final long MOST_BLOCK_ROWS = 6_000_000;

  /** Building a block takes about 250 bytes a row, and Spark's cache may fill 60% of the heap. */
  private static final long HEAP_PER_BLOCK_ROW = 600;

  private static final long MEGABYTE = 1 << 20;

  static EngineChoice of(Host host, InputFacts facts, Options options) {
    long edges = facts.edges().rows();
    long agents = facts.agentRows();
    long rowBytes = facts.edges().bytes() + facts.agents().map(TableFacts::bytes).orElse(0L);
    // Spark's own copy of the rows is in this heap too if its master is local.
    long needed =
        localBytes(options, edges, agents)
            + (!host.inProcess() && host.context().isLocal() ? rowBytes : 0);
    long heap = Runtime.getRuntime().maxMemory();
    List<Long> parts =
        Stream.concat(Stream.of(facts.edges()), facts.agents().stream())
            .flatMap(table -> table.partitionBytes().stream())
            .toList();
    Optional<Integer> given = options.find(PARTITIONS).map(Long::intValue);
    Supplier<Optional<Integer>> blocks =
        () -> given.or(() -> Optional.of(defaultBlocks(edges + agents, host.context().sc())));
    String size =
        String.format(
            Locale.ROOT,
            "the graph needs about %,d MB of the driver's %,d MB",
            1 + needed / MEGABYTE,
            heap / MEGABYTE);
    EngineKind asked = options.get(ENGINE);
    if (asked != EngineKind.AUTO) {
      return new EngineChoice(
          asked, "it was asked for", asked == EngineKind.SPARK ? blocks.get() : given);
    }
    if (!fits(needed, edges + agents)) {
      return new EngineChoice(EngineKind.SPARK, size + ", which is too much", blocks.get());
    }
    if (!Fetch.isAllowed(host, parts)) {
      String reason = "spark.driver.maxResultSize keeps the graph from the driver";
      return new EngineChoice(EngineKind.SPARK, reason, blocks.get());
    }
    return new EngineChoice(EngineKind.LOCAL, size, given);
  }

  /** Whether the local engine will take so many rows of edges. Then the driver may read them. */
  static boolean fitsDriver(Options options, long rows) {
    return options.get(ENGINE) == EngineKind.AUTO
        ? fits(localBytes(options, rows, 0), rows)
        : options.get(ENGINE) == EngineKind.LOCAL;
  }

  private static long localBytes(Options options, long edges, long agents) {
    return (options.get(GraphOptions.REWIRABLE) ? BYTES_PER_MOVING_EDGE : BYTES_PER_EDGE_ROW)
            * edges
        + BYTES_PER_AGENT * agents;
  }

  private static boolean fits(long bytes, long rows) {
    return bytes <= COMFORTABLE * Runtime.getRuntime().maxMemory() && rows <= LOCAL_ROWS;
  }

  private static int defaultBlocks(long rows, SparkContext spark) {
    return defaultBlocks(rows, spark.defaultParallelism(), taskHeap(spark));
  }

  /** One block for each core, fewer for a small graph, and whole waves of tasks for a large one. */
  static int defaultBlocks(long rows, int cores, long taskHeap) {
    long waves = 1 + rows / (Math.min(MOST_BLOCK_ROWS, 1 + taskHeap / HEAP_PER_BLOCK_ROW) * cores);
    return (int) Math.min(waves * cores, 1 + rows / FEWEST_BLOCK_ROWS);
  }

  /** The heap for each core. The status tracker lists the driver among the executors. */
  private static long taskHeap(SparkContext spark) {
    long total =
        spark.isLocal()
            ? Runtime.getRuntime().maxMemory()
            : MEGABYTE
                * spark.getConf().getSizeAsMb("spark.executor.memory", "1g")
                * Math.max(1, spark.statusTracker().getExecutorInfos().length - 1);
    return total / spark.defaultParallelism();
  }
}
