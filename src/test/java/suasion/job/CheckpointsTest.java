package suasion.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.Instance;
import suasion.Tables;
import suasion.TestSpark;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.block.Links;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.engine.View;
import suasion.io.store.CheckpointStore;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.model.AgentColumns;

/** A vector on the entries keeps its values through a checkpoint and through a backup. */
class CheckpointsTest {
  private static final Field VALUES = new Field("values", 1).on(Domain.ENTRIES);
  private static final Field COPY = new Field("copy", 1).on(Domain.ENTRIES);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"LOCAL, SPARK, false", "SPARK, LOCAL, true"})
  void eachEntryFindsItsValueOnAnotherEngine(
      EngineKind first, EngineKind second, boolean directed) {
    Instance instance = Instance.tied(1, 20, directed);
    try (LoadedGraph graph = Tables.of(instance).load(first, directed)) {
      graph.engine().defer(CheckpointsTest::numberEntries);
      graph.engine().defer(Step.copy(VALUES, COPY));
      store().save(Checkpoints.state(graph, List.of(COPY)), "{}");
    }
    try (LoadedGraph graph = Tables.of(instance).load(second, directed)) {
      graph.restore(store().newest().orElseThrow().state(), List.of(VALUES));
      assertThat(read(graph)).isEqualTo(expected(instance));
    }
  }

  @Test
  void aLostVectorComesBackFromTheBackupAndTheRoundsSince() {
    Instance instance = Instance.random(2, 40, false, false);
    try (LoadedGraph graph = saveAndLoadOnSpark(instance, instance)) {
      // Restoring makes a backup, since it cannot be run again.
      graph.restore(store().newest().orElseThrow().state(), List.of(COPY));
      graph.engine().aggregate(Step.copy(COPY, VALUES));
      TestSpark.host().context().getPersistentRDDs().values().stream()
          .filter(rdd -> "suasion vectors".equals(rdd.name()))
          .forEach(rdd -> rdd.unpersist(true));

      assertThat(read(graph)).isEqualTo(expected(instance));
      assertThat(graph.engine().recoveries()).isOne();
    }
  }

  @Test
  void theEntriesOfAnotherGraphAreRefused() {
    try (LoadedGraph graph =
        saveAndLoadOnSpark(
            Instance.random(2, 40, false, false), Instance.random(3, 40, false, false))) {
      assertThatThrownBy(
              () -> graph.restore(store().newest().orElseThrow().state(), List.of(VALUES)))
          .hasMessageContaining("does not fit the graph");
    }
  }

  @Test
  void soIsAGraphWhoseHubsAreSplit() {
    double[][] star =
        IntStream.range(1, 300)
            .mapToObj(leaf -> new double[] {0, leaf, 1})
            .toArray(double[][]::new);
    Instance instance =
        Instance.of(star, Instance.filled(300, 0.5), Instance.filled(300, 0.5), false);
    try (LoadedGraph graph = Tables.of(instance).load(EngineKind.SPARK, false)) {
      assertThatThrownBy(() -> graph.engine().aggregate(CheckpointsTest::numberEntries))
          .hasMessageContaining("needs whole rows");
    }
  }

  private LoadedGraph saveAndLoadOnSpark(Instance saved, Instance loaded) {
    try (LoadedGraph graph = Tables.of(saved).load(EngineKind.LOCAL, false)) {
      graph.engine().defer(CheckpointsTest::numberEntries);
      store().save(Checkpoints.state(graph, List.of(VALUES)), "{}");
    }
    return Tables.of(loaded).load(EngineKind.SPARK, false);
  }

  private CheckpointStore store() {
    return CheckpointStore.open(TestSpark.host(), folder.toString(), "a problem", false);
  }

  /** The entry by which i listens to j gets 1000 i + j. */
  private static void numberEntries(Block block, Vectors vectors, Totals unused) {
    double[] values = vectors.get(VALUES);
    Links links = block.listens();
    for (int row = block.from(); row < block.to(); row++) {
      for (int entry = links.begin(row); entry < links.end(row); entry++) {
        values[entry] = 1000.0 * block.ids().key(row) + block.ids().key(links.column()[entry]);
      }
    }
  }

  private static Map<String, Double> expected(Instance instance) {
    Map<String, Double> values = new TreeMap<>();
    for (double[] edge : instance.edges()) {
      for (int end = 0; end < (instance.directed() ? 1 : 2); end++) {
        values.put(
            "" + ((long) edge[end] << Integer.SIZE | (long) edge[1 - end]),
            1000 * edge[end] + edge[1 - end]);
      }
    }
    return values;
  }

  private static Map<String, Double> read(LoadedGraph graph) {
    Map<String, Double> values = new TreeMap<>();
    View<double[][]> column = (block, vectors) -> new double[][] {vectors.get(VALUES)};
    for (AgentColumns part : graph.blocks().table(Domain.ENTRIES, column).collect()) {
      for (int row = 0; row < part.ids().size(); row++) {
        values.put(part.ids().text(row), part.values()[0][row]);
      }
    }
    return values;
  }
}
