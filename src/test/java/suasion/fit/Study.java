package suasion.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import suasion.TestSpark;
import suasion.fit.timeline.FitSettings;
import suasion.fit.timeline.ObservationRows;
import suasion.model.AgentColumns;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.OpinionRange;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/** A graph of agents numbered from 0 and a table of observations, to fit without any files. */
public final class Study {
  public static final FitSettings DEFAULTS =
      new FitSettings(
          OpinionRange.UNIT, false, Optional.empty(), Optional.empty(), Optional.empty(), false);

  /** A row of the table. */
  public record Said(String id, String topic, String time, double opinion) {}

  /** The driver's threads, or Spark if it is named in a call. */
  public record Threads(int threads) implements Host {
    @Override
    public SparkSession spark() {
      return TestSpark.session();
    }

    @Override
    public boolean inProcess() {
      return true;
    }
  }

  /** The result, with each column indexed by agent. */
  record FittedColumns(double[][] columns, Evidence evidence) {
    double[] column(String name) {
      return columns[EstimateColumns.NAMES.indexOf(name)];
    }

    /** The share of the true resistances that lie in their intervals. */
    double coverage(double[] truth) {
      return IntStream.range(0, truth.length)
              .filter(
                  i ->
                      column("resistance_low")[i] <= truth[i]
                          && truth[i] <= column("resistance_high")[i])
              .count()
          / (double) truth.length;
    }
  }

  public final List<Said> rows = new ArrayList<>();
  private final int agents;
  private final double[][] edges;

  public Study(int agents, double[][] edges) {
    this.agents = agents;
    this.edges = edges;
  }

  /** As edges.csv and said.csv, with the opinions on the given range. */
  void write(Path folder, OpinionRange range) throws IOException {
    Files.write(
        folder.resolve("edges.csv"),
        Stream.concat(
                Stream.of("source,target,weight"),
                Stream.of(edges).map(edge -> (int) edge[0] + "," + (int) edge[1] + "," + edge[2]))
            .toList());
    Files.write(
        folder.resolve("said.csv"),
        Stream.concat(
                Stream.of("id,topic,time,opinion"),
                rows.stream()
                    .map(
                        row ->
                            String.join(
                                ",",
                                row.id(),
                                row.topic(),
                                row.time(),
                                Float.toString(
                                    (float) (range.low() + range.width() * row.opinion())))))
            .toList());
  }

  static Study of(Simulation people, Simulation.Design design) {
    Study study = new Study(people.resistance.length, people.edges);
    people.run(design, (agent, topic, round, opinion) -> study.say(agent, topic, round, opinion));
    return study;
  }

  public Study say(Object agent, Object topic, Object time, double opinion) {
    rows.add(new Said(agent.toString(), topic.toString(), time.toString(), opinion));
    return this;
  }

  FittedColumns fit() {
    return fit(DEFAULTS);
  }

  FittedColumns fit(FitSettings settings) {
    return fit(new Threads(2), settings);
  }

  FittedColumns fit(Host host, FitSettings settings) {
    Parts<ObservationRows> table =
        TestSpark.spread(
            host,
            List.of(rows.subList(0, rows.size() / 3), rows.subList(rows.size() / 3, rows.size()))
                .stream()
                .map(Study::batch)
                .toList());
    SeriesFit.Fitted fitted =
        SeriesFit.run(
            host,
            settings,
            new SeriesFit.Graph(edges(host), agents, edges.length),
            table,
            "said.csv");
    return new FittedColumns(byAgent(fitted.agents(), agents), fitted.evidence());
  }

  /** NaN for an agent without a row. */
  static double[][] byAgent(Parts<AgentColumns> table, int agents) {
    double[][] columns = new double[EstimateColumns.NAMES.size()][agents];
    Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    for (AgentColumns part : table.collect()) {
      for (int row = 0; row < part.ids().size(); row++) {
        for (int column = 0; column < columns.length; column++) {
          columns[column][(int) part.ids().key(row)] = part.values()[column][row];
        }
      }
    }
    return columns;
  }

  public Parts<EdgeBatch> edges(Host host) {
    return TestSpark.spread(
        host,
        List.of(
            new EdgeBatch(
                Ids.of(Arrays.stream(edges).mapToLong(edge -> (long) edge[0]).toArray()),
                Ids.of(Arrays.stream(edges).mapToLong(edge -> (long) edge[1]).toArray()),
                Arrays.stream(edges).mapToDouble(edge -> edge[2]).toArray(),
                Ids.of(LongStream.range(0, agents).toArray()))));
  }

  public static ObservationRows batch(List<Said> rows) {
    return new ObservationRows(
        column(rows, Said::id),
        column(rows, Said::time),
        column(rows, Said::topic),
        rows.stream().mapToDouble(Said::opinion).toArray());
  }

  private static Ids column(List<Said> rows, Function<Said, String> cell) {
    Ids.Builder column = new Ids.Builder();
    rows.forEach(row -> column.add(cell.apply(row)));
    return column.build();
  }
}
