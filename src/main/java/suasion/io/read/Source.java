package suasion.io.read;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import suasion.model.BadInputException;

/** Where a table of edges or agents comes from. */
public sealed interface Source {
  /** A file, folder or glob on any Hadoop file system, or {@code table:db.name}. */
  static Source at(String location) {
    String prefix = "table:";
    return location.startsWith(prefix)
        ? new Catalog(location, location.substring(prefix.length()))
        : new Location(location);
  }

  static Source of(Dataset<Row> rows, String name) {
    return new Rows(name, rows);
  }

  /** What messages call it. */
  String name();

  /**
   * The files that it reads, each fully qualified as Hadoop prints a path. Empty if there are none,
   * or if the source does not exist.
   */
  List<String> paths(SparkSession spark);

  /** Files. */
  record Location(String name) implements Source {
    @Override
    public List<String> paths(SparkSession spark) {
      return Listing.find(name, spark.sparkContext().hadoopConfiguration()).stream()
          .map(DataFile::path)
          .toList();
    }
  }

  /** A table or view of Spark's catalog. */
  record Catalog(String name, String table) implements Source {
    @Override
    public List<String> paths(SparkSession spark) {
      try {
        return of(SparkTable.lookUp(spark, this), name).paths(spark);
      } catch (BadInputException absent) {
        return List.of();
      }
    }
  }

  /** The caller's Dataset. */
  record Rows(String name, Dataset<Row> rows) implements Source {
    @Override
    public List<String> paths(SparkSession spark) {
      return Stream.of(rows.inputFiles()).map(Listing::fromUri).toList();
    }
  }
}
