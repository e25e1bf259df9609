package suasion.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import suasion.engine.Field;
import suasion.engine.View;
import suasion.engine.local.LocalEngine;
import suasion.graph.Census;
import suasion.graph.Components;
import suasion.graph.Draft;
import suasion.graph.Layout;
import suasion.graph.Rules;
import suasion.graph.Share;
import suasion.io.read.TableFacts;
import suasion.model.AgentColumns;
import suasion.model.Block;
import suasion.model.EdgeBatch;
import suasion.model.Sorting;
import suasion.model.Workers;

/** The graph on the driver. Loading it shuffles nothing. */
record LocalPlacement(
    JavaSparkContext spark,
    LocalEngine engine,
    Census census,
    Optional<Components> components,
    int partitions)
    implements Placement {
  /** The agents in one task of the output: about 18 MB, far below Spark's limit on a message. */
  private static final int MOST_PART_ROWS = 1 << 18;

  private static final int FEWEST_PART_ROWS = 1 << 16;
  private static final int PART_ENTRIES = 1 << 20;

  static LocalPlacement load(
      SparkContext spark, Batches rows, Rules rules, Wanted wanted, Optional<Integer> partitions) {
    int cores = Runtime.getRuntime().availableProcessors();
    Workers workers =
        new Workers(spark.isLocal() ? Math.min(cores, spark.defaultParallelism()) : cores);
    try {
      Draft draft =
          Draft.of(
              Share.WHOLE,
              rules,
              Fetch.all(
                  rows.agents(),
                  rows.facts().agents().map(TableFacts::partitionBytes).orElse(List.of())),
              Fetch.all(rows.edges(), rows.facts().edges().partitionBytes()),
              workers);
      Optional<Components.Found> found =
          wanted == Wanted.WHOLE_GRAPH ? Optional.empty() : Optional.of(Components.find(draft));
      Layout layout =
          Layout.of(
              wanted == Wanted.LARGEST_COMPONENT
                  ? draft.restrictTo(found.orElseThrow().members())
                  : draft);
      int slices = partitions.orElse(LocalEngine.defaultSlices(layout.block()));
      return new LocalPlacement(
          JavaSparkContext.fromSparkContext(spark),
          new LocalEngine(layout.block(), slices, workers),
          layout.census(),
          found.map(Components.Found::components),
          slices);
    } catch (Throwable failure) {
      workers.close();
      throw failure;
    }
  }

  @Override
  public JavaRDD<AgentColumns> table(View<double[][]> columns) {
    AgentColumns whole =
        engine.view((block, vectors) -> new AgentColumns(block.ids(), columns.of(block, vectors)));
    int size = whole.ids().size();
    int[] order = Sorting.byId(whole.ids(), size);
    int cores = spark.defaultParallelism();
    int parts = Math.min(1 + size / FEWEST_PART_ROWS, cores * (1 + size / MOST_PART_ROWS / cores));
    return spark.parallelize(
        IntStream.range(0, parts)
            .mapToObj(
                part ->
                    whole.select(
                        Arrays.copyOfRange(
                            order,
                            (int) ((long) size * part / parts),
                            (int) ((long) size * (part + 1) / parts))))
            .toList(),
        parts);
  }

  @Override
  public JavaRDD<EdgeBatch> edges() {
    Block whole = engine.view((block, vectors) -> block);
    List<EdgeBatch> batches =
        whole.slices(1 + whole.work() / PART_ENTRIES).stream().map(Block::edges).toList();
    return spark.parallelize(batches, batches.size());
  }

  @Override
  public void restore(JavaRDD<AgentColumns> saved, List<Field> fields) {
    List<AgentColumns> parts = new ArrayList<>();
    saved.toLocalIterator().forEachRemaining(parts::add);
    engine.view(
        (block, vectors) -> {
          Restore.into(block, vectors, fields, parts);
          return block;
        });
  }
}
