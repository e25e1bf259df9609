package suasion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import suasion.load.EngineKind;
import suasion.model.BadInputException;

@SuppressWarnings("deprecation")
class GraphxInputTest {
  /** Scala keeps such attributes in arrays of primitives, which a join must leave as they are. */
  private static final ClassTag<Object> PRIMITIVE = ClassTag$.MODULE$.Double();

  private static final long FAR_ID = 1L << 40;

  /**
   * Each vertex has its innate opinion. Agent 1 listens to 2 with weight 3, and to another with 1.
   */
  private static GraphxInput<Object, Object> input() {
    JavaSparkContext spark = TestSpark.host().context();
    List<Tuple2<Object, Object>> vertices =
        List.of(
            new Tuple2<>(1L, 0.0),
            new Tuple2<>(2L, 1.0),
            new Tuple2<>(FAR_ID, 0.2),
            new Tuple2<>(9L, 0.7));
    List<Edge<Object>> edges = List.of(new Edge<>(1, 2, 3.0), new Edge<>(1, FAR_ID, 1.0));
    StorageLevel level = StorageLevel.MEMORY_ONLY();
    Graph<Object, Object> graph =
        Graph.apply(
            spark.parallelize(vertices, 2).rdd(),
            spark.parallelize(edges, 2).rdd(),
            0.0,
            level,
            level,
            PRIMITIVE,
            PRIMITIVE);
    return GraphxInput.of(TestSpark.session(), graph)
        .column("opinion", opinion -> (Double) opinion)
        .column("resistance", opinion -> 0.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void thePlanComesBackOnTheVerticesOfTheSameEdges(EngineKind engine) {
    GraphxInput<Object, Object> input = input().weight(weight -> (Double) weight);
    Graph<Row, Object> planned =
        input.withResult(input.optimize().directed().engine(engine).budget(0.25).execute());

    // Agent 1 hears (3 · 1 + 0.2) / 4 = 0.8, and only its resistance has any effect.
    Row listener = vertices(planned).get(1L);
    assertThat(listener.<Double>getAs("resistance_after")).isCloseTo(0.75, within(1e-9));
    assertThat(listener.<Double>getAs("equilibrium_after")).isCloseTo(0.25 * 0.8, within(1e-6));
    assertThat(vertices(planned)).containsOnlyKeys(1L, 2L, 9L, FAR_ID).doesNotContainValue(null);
    assertThat(
            planned
                .triplets()
                .toJavaRDD()
                .map(edge -> edge.attr() + " to " + edge.dstAttr().getAs("opinion"))
                .collect())
        .containsExactlyInAnyOrder("3.0 to 1.0", "1.0 to 0.2");
    planned.unpersist(true);
  }

  @Test
  void edgesWeighOneByDefaultAndAVertexThatIsLeftOutHasNoRow() {
    GraphxInput<Object, Object> input = input();
    Suasion run = Suasion.evaluate(input.edges(), input.agents()).directed();
    Graph<Row, Object> evaluated =
        input.withResult(run.option("largest-component", "true").execute());

    assertThat(vertices(evaluated).get(1L).<Double>getAs("equilibrium_before"))
        .isCloseTo(0.5 * 0.6, within(1e-6));
    assertThat(vertices(evaluated)).containsEntry(9L, null);
    evaluated.unpersist(true);
  }

  @Test
  void aWrongValueIsRefusedAsInAnyTable() {
    assertThatThrownBy(
            () -> input().column("resistance", opinion -> 7.0).optimize().budget(1).execute())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("resistance of agent 2 is 7");
  }

  private static Map<Object, Row> vertices(Graph<Row, Object> graph) {
    Map<Object, Row> rows = new HashMap<>();
    graph.vertices().toJavaRDD().collect().forEach(vertex -> rows.put(vertex._1(), vertex._2()));
    return rows;
  }
}
