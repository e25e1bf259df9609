package suasion.io.read;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import suasion.io.source.DataFile;
import suasion.io.source.FileListing;
import suasion.model.BadInputException;
import suasion.model.Ids;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/** Where a table comes from. */
public sealed interface Source {
  /** A file, folder or glob on any Hadoop file system, or {@code table:db.name}. */
  static Source at(String location) {
    String prefix = "table:";
    return location.startsWith(prefix)
        ? new Catalog(location, location.substring(prefix.length()))
        : new Location(location, false);
  }

  /**
   * A table that Suasion wrote. Only in CSV has it guarded the ids that a spreadsheet would run.
   */
  static Source written(Host host, String location) {
    List<String> files = new Location(location, false).paths(host);
    return new Location(location, files.stream().anyMatch(file -> file.endsWith(".csv")));
  }

  static Source of(Dataset<Row> rows, String name) {
    return new OfDataset(name, rows);
  }

  /** What messages call it. */
  String name();

  /**
   * The files that it reads, each fully qualified as Hadoop prints a path. Empty if there are none,
   * or if the source does not exist.
   */
  List<String> paths(Host host);

  /**
   * Files.
   *
   * @param guarded whether a {@code '} stands before each id that a spreadsheet would run
   */
  record Location(String name, boolean guarded) implements Source {
    @Override
    public List<String> paths(Host host) {
      return FileListing.of(host, name).files().stream().map(DataFile::path).toList();
    }
  }

  /** A table or view of Spark's catalog. */
  record Catalog(String name, String table) implements Source {
    @Override
    public List<String> paths(Host host) {
      try {
        return of(SparkTable.lookUp(host, this), name).paths(host);
      } catch (BadInputException absent) {
        return List.of();
      }
    }
  }

  /** A graph that is loaded already. It reads as a table of edges that only names its agents. */
  record KnownAgents(String name, Parts<Ids> ids) implements Source {
    @Override
    public List<String> paths(Host host) {
      return List.of();
    }
  }

  /** The caller's Dataset. */
  record OfDataset(String name, Dataset<Row> rows) implements Source {
    @Override
    public List<String> paths(Host host) {
      return Stream.of(rows.inputFiles()).map(uri -> new Path(URI.create(uri)).toString()).toList();
    }
  }
}
