package suasion.load;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import suasion.graph.placement.PlacementKind;
import suasion.io.read.Footprint;
import suasion.io.read.InputFacts;
import suasion.io.read.TableFacts;
import suasion.model.UsageException;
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

  private static final double COMFORTABLE = 0.6;

  // A vector has up to four values for each agent, and a plan of edges two for each edge.
  private static final long MOST_LOCAL_AGENTS = 500_000_000;
  private static final long MOST_MOVING_EDGES = 500_000_000;

  /** Below this many rows a block's task costs more than its work. */
  private static final long FEWEST_BLOCK_ROWS = 250_000;

  /** A larger block would be slow to rebuild, and its messages near Spark's limits. */
  private static final long MOST_BLOCK_ROWS = 6_000_000;

  /** Building a block takes about 250 bytes a row, and Spark's cache may fill 60% of the heap. */
  private static final long HEAP_PER_BLOCK_ROW = 600;

  private static final long MEGABYTE = 1 << 20;

  static EngineChoice of(Host host, InputFacts facts, Options options) {
    Footprint footprint = Footprint.of(facts);
    long edges = facts.edges().rows();
    long agents = facts.agentRows();
    long rowBytes = facts.edges().bytes() + facts.agents().map(TableFacts::bytes).orElse(0L);
    // Spark's own copy of the rows is in this heap too if its master is local.
    long needed =
        footprint.bytes(options) + (!host.inProcess() && host.context().isLocal() ? rowBytes : 0);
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
      if (asked == EngineKind.LOCAL && facts.agents().isPresent()) {
        footprint.requireRoomToRead(options);
      }
      return new EngineChoice(
          asked, "it was asked for", asked == EngineKind.SPARK ? blocks.get() : given);
    }
    if (!fits(needed, footprint, options)) {
      return new EngineChoice(EngineKind.SPARK, size + ", which is too much", blocks.get());
    }
    if (!Fetch.isAllowed(host, parts)) {
      String reason = "spark.driver.maxResultSize keeps the graph from the driver";
      return new EngineChoice(EngineKind.SPARK, reason, blocks.get());
    }
    return new EngineChoice(EngineKind.LOCAL, size, given);
  }

  /** Refuses a graph, with its repeats merged, that the local engine cannot hold. */
  static void requireLocalRoom(Footprint size, Options options) {
    size.requireRoomToSolve(options);
    UsageException.unless(
        fitsArrays(size, options),
        "The local engine takes at most 500 million agents, and for a plan of edges as many edges. Pass --engine spark.");
  }

  /** Whether the local engine will take a graph of this size. Then the driver may read it. */
  static boolean fitsDriver(Options options, Footprint size) {
    return options.get(ENGINE) == EngineKind.AUTO
        ? fits(size.bytes(options), size, options)
        : options.get(ENGINE) == EngineKind.LOCAL;
  }

  private static boolean fits(long bytes, Footprint size, Options options) {
    return bytes <= COMFORTABLE * Runtime.getRuntime().maxMemory() && fitsArrays(size, options);
  }

  private static boolean fitsArrays(Footprint size, Options options) {
    return size.agents() <= MOST_LOCAL_AGENTS
        && (size.edges() <= MOST_MOVING_EDGES || !options.get(GraphOptions.REWIRABLE));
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
