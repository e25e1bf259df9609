package suasion.io.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.storage.StorageLevel;
import suasion.io.read.Tally.Count;
import suasion.model.AgentBatch;
import suasion.model.BadInputException;
import suasion.model.EdgeBatch;
import suasion.model.Options;

/**
 * The edges and agents of a run, read once, checked row by row and cached. One Spark job reads both
 * tables; nothing is shuffled, and only a small tally of each partition reaches the driver.
 */
public final class Input implements AutoCloseable {
  private final JavaRDD<Object> edges;
  private final JavaRDD<Object> agents;
  private final InputFacts facts;

  private Input(JavaRDD<Object> edges, JavaRDD<Object> agents, InputFacts facts) {
    this.edges = edges;
    this.agents = agents;
    this.facts = facts;
  }

  /**
   * Reads and checks every row.
   *
   * @throws BadInputException with every rule that is broken; nothing stays cached
   */
  public static Input read(
      SparkSession spark, Source edges, Optional<Source> agents, Options options) {
    Table edgeTable = Table.open(spark, edges, Kind.EDGES, options);
    Optional<Table> agentTable = agents.map(a -> Table.open(spark, a, Kind.AGENTS, options));
    JavaRDD<Object> e =
        edgeTable.pieces().setName("suasion edges").persist(StorageLevel.MEMORY_AND_DISK());
    JavaRDD<Object> a =
        agentTable
            .map(t -> t.pieces().setName("suasion agents").persist(StorageLevel.MEMORY_AND_DISK()))
            .orElseGet(() -> JavaSparkContext.fromSparkContext(spark.sparkContext()).emptyRDD());
    try {
      List<Tally> tallies = only(e.union(a), Tally.class).collect();
      List<Tally> ofEdges = tallies.subList(0, e.getNumPartitions());
      List<Tally> ofAgents = tallies.subList(e.getNumPartitions(), tallies.size());
      Tally all = Tally.sum(tallies);
      if (!all.breaches().isEmpty()) {
        throw new BadInputException(
            all.breaches().entrySet().stream()
                .map(b -> b.getValue().describe(b.getKey()))
                .collect(Collectors.joining("\n")));
      }
      DataType idType =
          agentTable
              .orElse(edgeTable)
              .idType()
              .filter(type -> !SparkTable.INTEGERS.contains(type) || all.idsFit(type.defaultSize()))
              .orElse(all.idsFit(Long.BYTES) ? DataTypes.LongType : DataTypes.StringType);
      return new Input(
          e,
          a,
          new InputFacts(
              describe(edgeTable, ofEdges),
              agentTable.map(t -> describe(t, ofAgents)),
              edgeTable.columns().containsKey(Role.WEIGHT),
              all.get(Count.ZERO_WEIGHTS),
              idType,
              List.of()));
    } catch (Throwable failure) {
      e.unpersist(false);
      a.unpersist(false);
      throw failure;
    }
  }

  public JavaRDD<EdgeBatch> edges() {
    return only(edges, EdgeBatch.class);
  }

  /** Empty if there is no table of agents. */
  public JavaRDD<AgentBatch> agents() {
    return only(agents, AgentBatch.class);
  }

  public InputFacts facts() {
    return facts;
  }

  @Override
  public void close() {
    edges.unpersist(false);
    agents.unpersist(false);
  }

  private static <T> JavaRDD<T> only(JavaRDD<Object> pieces, Class<T> type) {
    return pieces.filter(type::isInstance).map(type::cast);
  }

  private static TableFacts describe(Table table, List<Tally> partitions) {
    Tally sum = Tally.sum(partitions);
    Map<String, String> columns = new LinkedHashMap<>();
    table.columns().forEach((role, name) -> columns.put(role.toString(), name));
    return new TableFacts(
        table.name(),
        table.format(),
        columns,
        sum.get(Count.ROWS),
        sum.get(Count.BYTES),
        partitions.stream().map(tally -> tally.get(Count.BYTES)).toList());
  }
}
