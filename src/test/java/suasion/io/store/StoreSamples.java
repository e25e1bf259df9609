package suasion.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import suasion.TestSpark;
import suasion.io.table.TypedTable;
import suasion.model.AgentColumns;
import suasion.model.ColumnType;
import suasion.model.Ids;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/** Hosts and small tables for the stores to write. */
final class StoreSamples {
  static final Map<String, String> SUMMARY =
      Map.of("summary.json", "{\"format_version\":1,\"command\":\"optimize\"}");

  private static final Configuration HADOOP = new Configuration();

  /** Fails any test that needs Spark. One thread makes the order of changes repeatable. */
  static final Host NO_SPARK =
      new Host() {
        @Override
        public SparkSession spark() {
          throw new AssertionError("Spark was asked for");
        }

        @Override
        public Configuration hadoop() {
          return HADOOP;
        }

        @Override
        public boolean inProcess() {
          return true;
        }

        @Override
        public int threads() {
          return 1;
        }
      };

  private StoreSamples() {}

  static Host spark() {
    return TestSpark.host();
  }

  /** One row for each id, all with the same value. */
  static TypedTable of(double value, String... ids) {
    Ids.Builder column = new Ids.Builder();
    Stream.of(ids).forEach(column::add);
    return TypedTable.ofAgents(
        Parts.inProcess(NO_SPARK, List.of(agents(column.build(), value))),
        ColumnType.STRING,
        List.of("x"));
  }

  /** The ids 0 to 3 in two parts, all with the same value. */
  static TypedTable inTwoParts(Host host, double value) {
    return TypedTable.ofAgents(
        TestSpark.spread(host, List.of(agents(Ids.of(0, 1), value), agents(Ids.of(2, 3), value))),
        ColumnType.BIGINT,
        List.of("x"));
  }

  private static AgentColumns agents(Ids ids, double value) {
    double[] values = new double[ids.size()];
    Arrays.fill(values, value);
    return new AgentColumns(ids, new double[][] {values});
  }

  /** The files under a folder whose names end so, in order. */
  static List<Path> files(Path folder, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> file.toString().endsWith(suffix))
          .sorted()
          .toList();
    }
  }
}
