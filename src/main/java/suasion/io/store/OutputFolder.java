package suasion.io.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import suasion.model.UsageException;

/**
 * The folder that receives a result, all or nothing.
 *
 * <p>{@code _SUCCESS} only ever stands beside a whole result. An old result stays until the new one
 * is whole, and the next run finishes a replacement that a crash cut short. Files that a user put
 * beside a result stay where they are.
 */
public final class OutputFolder {
  private final Folder folder;
  private final String location;
  private final boolean overwrite;

  private OutputFolder(Folder folder, String location, boolean overwrite) {
    this.folder = folder;
    this.location = location;
    this.overwrite = overwrite;
  }

  /**
   * Checks, before the solve, that a result can go to {@code path}.
   *
   * @param inputs the paths or globs that the run reads
   * @throws UsageException if the folder holds an input, or something that is no result, or a
   *     result that may not be overwritten
   * @throws StorageException if the folder cannot be written
   */
  public static OutputFolder claim(
      SparkSession spark, String path, boolean overwrite, List<String> inputs) {
    return Storage.call(
        purpose(path),
        () -> {
          OutputFolder output = new OutputFolder(Folder.at(spark, path), path, overwrite);
          if (output.folder.exists()) {
            output.refuseInputs(inputs, spark.sparkContext().hadoopConfiguration());
            Swap.repair(output.folder);
            output.refuseIfTaken("");
          }
          output.folder.probe();
          return output;
        });
  }

  /**
   * Writes each table as a sub-folder, then the text files, then {@code _SUCCESS}. It may be called
   * again after it failed.
   *
   * @param files gives the text files by name, once the tables are written
   * @throws StorageException if the storage fails; any other failure of Spark passes as it is
   */
  public void publish(
      Map<String, Dataset<Row>> tables, Format format, Supplier<Map<String, String>> files) {
    Storage.run(
        purpose(location),
        () -> {
          Swap swap = Swap.begin(folder);
          try {
            fill(swap.stage(), tables, format, files);
          } catch (Throwable failure) {
            try {
              swap.abandon();
            } catch (IOException e) {
              failure.addSuppressed(e);
            }
            throw failure;
          }
          // Hours may have passed since the claim.
          refuseIfTaken(" This run's result is in " + swap.stage().path() + ".");
          swap.commit();
        });
  }

  private static void fill(
      Folder stage,
      Map<String, Dataset<Row>> tables,
      Format format,
      Supplier<Map<String, String>> files)
      throws IOException {
    tables.forEach((name, table) -> TableWriter.write(table, format, stage.child(known(name))));
    for (Map.Entry<String, String> file : files.get().entrySet()) {
      stage.write(known(file.getKey()), file.getValue());
    }
  }

  private static String known(String name) {
    if (!Swap.ENTRIES.contains(name)) {
      throw new IllegalArgumentException(name + " is not among " + Swap.ENTRIES);
    }
    return name;
  }

  private static String purpose(String location) {
    return "write the result to " + location;
  }

  private void refuseInputs(List<String> inputs, Configuration conf) throws IOException {
    for (String input : inputs) {
      if (Inputs.liesIn(folder, input, conf)) {
        throw new UsageException(
            "The output folder %s holds the input %s. Choose another --output."
                .formatted(location, input));
      }
    }
  }

  private void refuseIfTaken(String postscript) throws IOException {
    if (holdsResult()) {
      if (!overwrite && !Swap.awaitsRetry(folder)) {
        throw new UsageException(
            location + " already holds a result. To replace it, pass --overwrite." + postscript);
      }
      return;
    }
    for (String name : folder.names()) {
      if (!name.equals(Swap.WORK) && (Swap.ENTRIES.contains(name) || !isCheckpoint(name))) {
        throw new UsageException(
            ("%s holds %s and is not a Suasion result, so it is never overwritten."
                    + " Choose an empty or new folder for --output.%s")
                .formatted(location, name, postscript));
      }
    }
  }

  /** A crashed run's checkpoint folder may be the output folder, or lie directly in it. */
  private boolean isCheckpoint(String name) throws IOException {
    Folder child = folder.child(name);
    return CheckpointStore.isEntry(name)
        || (child.isFolder() && child.names().stream().allMatch(CheckpointStore::isEntry));
  }

  private boolean holdsResult() throws IOException {
    Optional<byte[]> summary = folder.read(Swap.SUMMARY);
    try {
      return summary.isPresent() && isSummary(new ObjectMapper().readTree(summary.get()));
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private static boolean isSummary(JsonNode json) {
    return json.has("format_version") && json.has("command");
  }
}
