package suasion.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import suasion.Tables;
import suasion.TestSpark;
import suasion.engine.Field;
import suasion.graph.Census;
import suasion.graph.Census.Count;
import suasion.graph.components.Components;
import suasion.io.read.Source;
import suasion.model.AgentColumns;
import suasion.model.BadInputException;
import suasion.model.Ids;
import suasion.options.Options;
import suasion.runtime.Parts;

/** The rules that turn rows into a graph, on both engines. */
class LoadedGraphTest {

  /** Edges as "source target [weight]", agents as ids, options as "name=value". */
  private static LoadedGraph load(
      EngineKind engine, String edges, String agents, String... settings) {
    List<String[]> cells = Arrays.stream(edges.split(", ")).map(edge -> edge.split(" ")).toList();
    Dataset<Row> edgeRows =
        Tables.table(
            "source STRING, target STRING" + (cells.get(0).length > 2 ? ", weight STRING" : ""),
            cells.stream().map(row -> RowFactory.create((Object[]) row)).toList());
    Optional<Source> agentRows =
        Optional.of(agents)
            .filter(ids -> !ids.isEmpty())
            .map(
                ids ->
                    Source.of(
                        Tables.table(
                            "id STRING, opinion DOUBLE, resistance DOUBLE",
                            Arrays.stream(ids.split(" "))
                                .map(id -> RowFactory.create(id, 0.5, 0.5))
                                .toList()),
                        "agents.csv"));
    Map<String, String> given = new HashMap<>(Map.of("engine", engine.name(), "partitions", "3"));
    Arrays.stream(settings)
        .map(setting -> setting.split("="))
        .forEach(pair -> given.put(pair[0], pair[1]));
    return LoadedGraph.read(
        TestSpark.host(),
        Source.of(edgeRows, "edges.csv"),
        agentRows,
        Optional.empty(),
        new Options(given),
        false);
  }

  private static List<String> edges(LoadedGraph graph) {
    try (graph) {
      return graph.blocks().edges().collect().stream()
          .flatMap(
              batch ->
                  IntStream.range(0, batch.size())
                      .mapToObj(
                          row ->
                              batch.sources().text(row)
                                  + " "
                                  + batch.targets().text(row)
                                  + " "
                                  + (int) batch.weights()[row]))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void repeatsAndDirectionsMergeByTheRules(EngineKind engine) {
    String rows = "1 2 3, 1 2 4, 2 1 5, 2 3 1, 3 2 1, 3 3 2, 3 4 0";
    LoadedGraph graph = load(engine, rows, "");
    assertThat(
            Stream.of(
                    Count.AGENTS,
                    Count.EDGES,
                    Count.SELF_LOOPS,
                    Count.REPEATED_EDGES,
                    Count.EDGES_IN_BOTH_DIRECTIONS,
                    Count.ISOLATED_AGENTS)
                .map(graph::count))
        .containsExactly(4L, 2L, 1L, 1L, 2L, 1L);
    assertThat(graph.warnings())
        .satisfiesExactly(
            repeats -> assertThat(repeats).contains("(1, 2)", "--duplicates sum"),
            directions -> assertThat(directions).contains("(1, 2)", "--directed"));
    assertThat(graph.blocks().components()).as("not asked for").isEmpty();
    assertThat(edges(graph)).containsExactly("1 2 5", "2 3 1", "3 3 2");
    assertThat(edges(load(engine, rows, "", "duplicates=sum", "self-loops=drop")))
        .containsExactly("1 2 7", "2 3 1");
    assertThat(edges(load(engine, rows, "", "directed=true")))
        .containsExactly("1 2 4", "2 1 5", "2 3 1", "3 2 1", "3 3 2");
    assertThat(edges(load(engine, "1 2, 1 1", "", "reverse=true"))).containsExactly("2 1 1");
    assertThat(edges(load(engine, "1 2, 1 1", "", "self-loops=keep")))
        .containsExactly("1 1 1", "1 2 1");
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void theLargestComponentAloneNeedsAgentsAndTheFirstWinsATie(EngineKind engine) {
    LoadedGraph graph =
        load(engine, "7 8, 9 8, 4 5, 6 5, 1 x", "4 5 6 loner", "largest-component=true");
    assertThat(graph.blocks().components()).contains(new Components(4, 3));
    assertThat(
            Stream.of(
                    Count.AGENTS,
                    Count.AGENTS_OUTSIDE_LARGEST_COMPONENT,
                    Count.EDGES_OUTSIDE_LARGEST_COMPONENT)
                .map(graph::count))
        .containsExactly(3L, 6L, 3L);
    assertThat(edges(graph)).containsExactly("4 5 1", "5 6 1");
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void repeatedAndUnknownAgentsAreRefusedTogether(EngineKind engine) {
    assertThatThrownBy(() -> load(engine, "ann bob, bob cy, cy di", "ann bob ann"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "agents.csv: each agent must have one row",
            "1 extra row: ann",
            "2 agents: cy, di",
            "--default-opinion")
        .hasMessageNotContaining("shifted");
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void tablesThatShareNoIdAreRefusedWhateverTheDefaults(EngineKind engine) {
    assertThatThrownBy(
            () -> load(engine, "1 2, 2 3", "ann", "default-opinion=0.1", "default-resistance=0.2"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("share no id", "1, 2, 3", "column 'id' has ann")
        .hasMessageNotContaining("--default");
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void aTableFindsItsAgentsWhereverTheyWerePlaced(EngineKind engine) {
    Field field = new Field("attached", 1);
    try (LoadedGraph graph = load(engine, "1 2, 2 3, 4 5, 5 6, 7 8", "", "placement=graph")) {
      AgentColumns rows =
          new AgentColumns(Ids.of(8, 1, 99, 5, 5), new double[][] {{80, 10, 0, 50, 50}});
      assertThat(
              graph
                  .blocks()
                  .attach(Parts.inProcess(TestSpark.host(), List.of(rows)), List.of(field)))
          .isEqualTo(new Attachment(3, 5, 1, 1));
      assertThat(
              graph
                  .blocks()
                  .table((block, vectors) -> new double[][] {vectors.get(field)})
                  .collect()
                  .stream()
                  .flatMap(
                      part ->
                          IntStream.range(0, part.ids().size())
                              .filter(row -> !Double.isNaN(part.values()[0][row]))
                              .mapToObj(row -> part.ids().text(row) + " " + part.values()[0][row])))
          .containsExactlyInAnyOrder("1 10.0", "5 50.0", "8 80.0");
    }
  }

  @Test
  void idsShiftedByOneAreNamedEvenWhenDefaultsCoverThem() {
    assertThatThrownBy(() -> load(EngineKind.LOCAL, "1 2, 2 3", "0 1 2"))
        .hasMessageContaining("shifted by one: the edges have 1 to 3, and the agents 0 to 2");
    try (LoadedGraph graph =
        load(
            EngineKind.LOCAL,
            "1 2, 2 3",
            "0 1 2",
            "default-opinion=0.1",
            "default-resistance=0.2")) {
      assertThat(graph.count(Count.AGENTS)).isEqualTo(4);
      assertThat(graph.warnings()).anyMatch(warning -> warning.contains("shifted by one"));
    }
  }

  @Test
  void aShiftIsNamedEvenIfOnlyOneEndShowsIt() {
    assertThatThrownBy(() -> load(EngineKind.LOCAL, "0 1, 2 3", "0 1 2"))
        .hasMessageContaining("shifted");
    assertThatThrownBy(() -> load(EngineKind.LOCAL, "0 1", "1 2 3"))
        .hasMessageContaining("shifted");
    assertThatThrownBy(() -> load(EngineKind.LOCAL, "0 1, 2 4", "0 1 2"))
        .hasMessageNotContaining("shifted");
  }

  @Test
  void theFingerprintFollowsTheContentAndNotTheBlocks() {
    List<Long> prints =
        Stream.of(
                load(EngineKind.LOCAL, "1 2 1, 2 3 2", "1 2 3"),
                load(EngineKind.SPARK, "3 2 2, 1 2 1", "3 1 2"),
                load(EngineKind.LOCAL, "1 2 2, 2 3 1", "1 2 3"))
            .peek(LoadedGraph::close)
            .map(graph -> graph.census().checks.get(Census.Check.FINGERPRINT))
            .toList();
    assertThat(prints.get(0)).isEqualTo(prints.get(1)).isNotEqualTo(prints.get(2));
  }
}
