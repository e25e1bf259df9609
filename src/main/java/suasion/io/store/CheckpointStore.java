package suasion.io.store;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import suasion.model.UsageException;

/**
 * The saved states of one problem, from which a run goes on after a crash.
 *
 * <p>Each save is a new sub-folder {@code suasion-checkpoint-N} of Parquet parts and, written last,
 * a {@link Manifest} with their checksums. Nothing is renamed or changed in place, and no other
 * entry of the folder is touched.
 */
public final class CheckpointStore {
  private static final String PREFIX = "suasion-checkpoint-";
  private static final Pattern ENTRY = Pattern.compile(PREFIX + "[1-9][0-9]{0,17}");
  private static final String STATE = "state";

  private final SparkSession spark;
  private final Folder folder;
  private final String location;
  private final String fingerprint;
  private final boolean folderExisted;

  /** The number of the newest checkpoint that is held to be whole, or 0. */
  private long trusted;

  /** No number serves twice, since tasks of a failed save may still be writing. */
  private long highest;

  /**
   * A state as it was saved. Its rows are read lazily, from files that the second save after this
   * one deletes.
   */
  public record Saved(Dataset<Row> state, String notesJson) {}

  private CheckpointStore(SparkSession spark, String location, String fingerprint)
      throws IOException {
    this.spark = spark;
    this.folder = Folder.at(spark, location);
    this.location = location;
    this.fingerprint = fingerprint;
    this.folderExisted = folder.exists();
  }

  /**
   * Opens the folder for the problem with this fingerprint.
   *
   * @throws UsageException if it holds a checkpoint of another problem or of a newer format
   * @throws StorageException if it cannot be written
   */
  public static CheckpointStore open(SparkSession spark, String path, String fingerprint) {
    return Storage.call(
        "keep checkpoints in " + path,
        () -> {
          CheckpointStore store = new CheckpointStore(spark, path, fingerprint);
          for (long number : store.newestFirst()) {
            store.highest = Math.max(store.highest, number);
            if (store.manifest(number).isPresent()) {
              store.trusted = Math.max(store.trusted, number);
            }
          }
          store.folder.probe();
          return store;
        });
  }

  /** Saves a state with the caller's notes on it, and keeps the one before. */
  public void save(Dataset<Row> state, String notesJson) {
    Storage.run(
        "save a checkpoint in " + location,
        () -> {
          long number = ++highest;
          Folder parts = checkpoint(number).child(STATE);
          TableWriter.write(state, Format.PARQUET, parts);
          List<String> names = parts.names().stream().filter(n -> n.endsWith(".parquet")).toList();
          SortedMap<String, Long> sums = Checksums.of(spark, parts, names);
          if (sums.isEmpty() || sums.containsValue(Checksums.UNREADABLE)) {
            throw new IOException("what was written to " + parts.path() + " cannot be read back");
          }
          new Manifest(fingerprint, notesJson, state.schema().toDDL(), sums)
              .write(checkpoint(number));
          long before = trusted;
          trusted = number;
          deleteAllBut(List.of(before, number));
        });
  }

  /** The newest whole checkpoint. One that is torn, truncated or corrupted is passed over. */
  public Optional<Saved> latest() {
    return Storage.call(
        "read the checkpoint in " + location,
        () -> {
          for (long number : newestFirst()) {
            Folder parts = checkpoint(number).child(STATE);
            Optional<Manifest> whole =
                manifest(number)
                    .filter(m -> Checksums.of(spark, parts, m.parts().keySet()).equals(m.parts()));
            if (whole.isPresent()) {
              trusted = number;
              return Optional.of(load(parts, whole.get()));
            }
          }
          return Optional.empty();
        });
  }

  /** Deletes every checkpoint, and the folder if this store made it and it holds nothing else. */
  public void clear() {
    Storage.run(
        "clear the checkpoints in " + location,
        () -> {
          deleteAllBut(List.of());
          if (!folderExisted) {
            folder.deleteIfEmpty();
          }
        });
  }

  static boolean isEntry(String name) {
    return ENTRY.matcher(name).matches();
  }

  private Saved load(Folder parts, Manifest manifest) {
    // Spark takes every path that it reads for a glob.
    String[] files =
        manifest.parts().keySet().stream()
            .map(name -> parts.entry(name).toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
            .toArray(String[]::new);
    return new Saved(spark.read().schema(manifest.schema()).parquet(files), manifest.notes());
  }

  private Optional<Manifest> manifest(long number) throws IOException {
    Optional<Manifest> manifest = Manifest.read(checkpoint(number));
    if (manifest.isPresent() && !manifest.get().fingerprint().equals(fingerprint)) {
      throw new UsageException(
          location
              + " holds the checkpoint of another problem: the input or the options differ."
              + " Choose another --checkpoint, or delete it to start afresh.");
    }
    return manifest;
  }

  private void deleteAllBut(List<Long> kept) throws IOException {
    for (long number : newestFirst()) {
      if (!kept.contains(number)) {
        folder.delete(PREFIX + number);
      }
    }
  }

  private Folder checkpoint(long number) {
    return folder.child(PREFIX + number);
  }

  private List<Long> newestFirst() throws IOException {
    return folder.names().stream()
        .filter(CheckpointStore::isEntry)
        .map(name -> Long.valueOf(name.substring(PREFIX.length())))
        .sorted(Comparator.reverseOrder())
        .toList();
  }
}
