package suasion;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function3;
import scala.Option;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * A GraphX graph as the input of a run, and the way back to a graph. Vertices are agents, under
 * their own ids. Instances are immutable.
 *
 * <pre>{@code
 * GraphxInput<Person, Double> input =
 *     GraphxInput.of(spark, graph)
 *         .column("opinion", Person::opinion)
 *         .column("resistance", Person::resistance);
 * Graph<Row, Double> planned = input.withResult(input.optimize().budget(250).execute());
 * }</pre>
 *
 * <p>No other class names GraphX in a signature, so a program that has none can still load those.
 */
@SuppressWarnings("deprecation") // Spark 4 deprecates all of GraphX.
public final class GraphxInput<V, E> {
  private final SparkSession spark;
  private final Graph<V, E> graph;
  private final Map<String, Function<V, Double>> columns;
  private final Function<E, Double> weight;

  private GraphxInput(
      SparkSession spark,
      Graph<V, E> graph,
      Map<String, Function<V, Double>> columns,
      Function<E, Double> weight) {
    this.spark = spark;
    this.graph = graph;
    this.columns = columns;
    this.weight = weight;
  }

  /** The graph with edges of weight 1, and with no values for its agents yet. */
  public static <V, E> GraphxInput<V, E> of(SparkSession spark, Graph<V, E> graph) {
    return new GraphxInput<>(spark, graph, Map.of(), attribute -> 1.0);
  }

  /** Takes a column of the agents table, such as {@code opinion}, from each vertex's attribute. */
  public GraphxInput<V, E> column(String name, Function<V, Double> value) {
    Map<String, Function<V, Double>> more = new TreeMap<>(columns);
    more.put(name, value);
    return new GraphxInput<>(spark, graph, more, weight);
  }

  /** Takes each edge's weight from its attribute. */
  public GraphxInput<V, E> weight(Function<E, Double> value) {
    return new GraphxInput<>(spark, graph, columns, value);
  }

  /** A run that needs a budget. Edges are undirected unless it is {@link Suasion#directed}. */
  public Suasion optimize() {
    return Suasion.optimize(edges(), agents());
  }

  /** The edges table, for any other command. */
  public Dataset<Row> edges() {
    Function<E, Double> value = weight;
    JavaRDD<Row> rows =
        graph
            .edges()
            .toJavaRDD()
            .map(edge -> RowFactory.create(edge.srcId(), edge.dstId(), value.call(edge.attr())));
    return spark.createDataFrame(
        rows, StructType.fromDDL("source BIGINT, target BIGINT, weight DOUBLE"));
  }

  /** The agents table, likewise. */
  public Dataset<Row> agents() {
    StructType schema = StructType.fromDDL("id BIGINT");
    for (String name : columns.keySet()) {
      schema = schema.add(name, DataTypes.DoubleType);
    }
    List<Function<V, Double>> values = List.copyOf(columns.values());
    return spark.createDataFrame(
        graph.vertices().toJavaRDD().map(vertex -> row(vertex, values)), schema);
  }

  /**
   * The same edges, with each vertex's row of {@link Result#agents} as its attribute. That is null
   * for a vertex which the run left out. As after any join, GraphX caches the new vertices.
   */
  public Graph<Row, E> withResult(Result result) {
    JavaRDD<Tuple2<Object, Row>> rows =
        result.agents().javaRDD().map(row -> new Tuple2<>(row.get(0), row));
    ClassTag<Row> tag = ClassTag$.MODULE$.apply(Row.class);
    return graph.outerJoinVertices(rows.rdd(), new RowOrNull<>(), tag, tag, null);
  }

  private static <V> Row row(Tuple2<Object, V> vertex, List<Function<V, Double>> values)
      throws Exception {
    List<Object> cells = new ArrayList<>(List.of(vertex._1()));
    for (Function<V, Double> value : values) {
      cells.add(value.call(vertex._2()));
    }
    return RowFactory.create(cells.toArray());
  }

  private record RowOrNull<V>() implements Function3<Object, V, Option<Row>, Row>, Serializable {
    @Override
    public @Nullable Row apply(Object id, V attribute, Option<Row> row) {
      return row.isDefined() ? row.get() : null;
    }
  }
}
