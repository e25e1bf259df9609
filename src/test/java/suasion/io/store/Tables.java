package suasion.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import suasion.TestSpark;

/** Small tables for the stores to write. */
final class Tables {
  private Tables() {}

  /** One row for each id, all with the same value. */
  static Dataset<Row> of(double value, String... ids) {
    List<Row> rows = Stream.of(ids).map(id -> RowFactory.create(id, value)).toList();
    return TestSpark.session().createDataFrame(rows, StructType.fromDDL("id string, x double"));
  }

  /** The ids 0 to 3 in two partitions, all with the same value. */
  static Dataset<Row> inTwoParts(double value) {
    return TestSpark.session()
        .range(0, 4, 1, 2)
        .withColumn("x", org.apache.spark.sql.functions.lit(value));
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
