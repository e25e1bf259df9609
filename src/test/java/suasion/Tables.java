package suasion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import suasion.io.read.Source;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.model.AgentBatch;
import suasion.options.Options;

/** An {@link Instance} as the Datasets that a user would bring. */
public record Tables(Dataset<Row> edges, Dataset<Row> agents) {

  public static Tables of(Instance instance) {
    AgentBatch a = instance.agents();
    return new Tables(
        table(
            "source BIGINT, target BIGINT, weight DOUBLE",
            Arrays.stream(instance.edges())
                .map(edge -> RowFactory.create((long) edge[0], (long) edge[1], edge[2]))
                .toList()),
        table(
            "id BIGINT, opinion DOUBLE, resistance DOUBLE, lower DOUBLE, upper DOUBLE, cost DOUBLE, audience DOUBLE",
            IntStream.range(0, a.size())
                .mapToObj(
                    i ->
                        RowFactory.create(
                            (long) i,
                            a.opinion()[i],
                            a.resistance()[i],
                            a.lower()[i],
                            a.upper()[i],
                            a.cost()[i],
                            a.audience()[i]))
                .toList()));
  }

  public static Dataset<Row> table(String schema, List<Row> rows) {
    return TestSpark.session().createDataFrame(rows, StructType.fromDDL(schema));
  }

  /** A column of an agents table with integer ids, in their order. */
  public static double[] column(Dataset<Row> agents, String name) {
    return columns(agents).get(name);
  }

  /** All its columns of numbers, from one job. */
  public static Map<String, double[]> columns(Dataset<Row> agents) {
    List<Row> rows =
        agents.collectAsList().stream()
            .sorted(Comparator.comparingLong(row -> row.<Number>getAs("id").longValue()))
            .toList();
    return Arrays.stream(agents.columns())
        .collect(
            Collectors.toMap(
                name -> name,
                name ->
                    rows.stream()
                        .mapToDouble(row -> row.<Number>getAs(name).doubleValue())
                        .toArray()));
  }

  /** On an engine, in three blocks. */
  public LoadedGraph load(EngineKind engine, boolean directed) {
    Options options =
        new Options(Map.of("engine", engine.name(), "partitions", "3", "directed", "" + directed));
    return LoadedGraph.read(
        TestSpark.host(),
        Source.of(edges, "edges"),
        Optional.of(Source.of(agents, "agents")),
        Optional.empty(),
        options,
        false);
  }

  public Suasion optimize() {
    return Suasion.optimize(edges, agents);
  }
}
