package suasion.io.store;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import suasion.io.table.TableColumn;
import suasion.io.table.TypedTable;
import suasion.model.AgentColumns;
import suasion.model.UsageException;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * The saved states of one problem, from which a run goes on after a crash.
 *
 * <p>Each save is a new sub-folder {@code suasion-checkpoint-N} of Parquet parts and, written last,
 * a {@link Manifest} with their checksums. No file is changed in place, and no other entry of the
 * folder is touched.
 */
public final class CheckpointStore {
  private static final String PREFIX = "suasion-checkpoint-";
  private static final Pattern ENTRY = Pattern.compile(PREFIX + "[1-9][0-9]{0,17}");
  private static final String STATE = "state";
  private static final String DRAFTS = "_drafts";

  private final Host host;
  private final boolean onExecutors;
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
  public record Checkpoint(Parts<AgentColumns> state, String notesJson) {}

  private CheckpointStore(Host host, String location, String fingerprint, boolean onExecutors)
      throws IOException {
    this.host = host;
    this.onExecutors = onExecutors;
    this.folder = Folder.at(host, location);
    this.location = location;
    this.fingerprint = fingerprint;
    this.folderExisted = folder.exists();
  }

  /**
   * Opens the folder for the problem with this fingerprint.
   *
   * @param onExecutors whether the executors hold the graph, and so write and read the state
   * @throws UsageException if it holds a checkpoint of another problem or of a newer format, or if
   *     the executors need it and do not see it
   * @throws StorageException if it cannot be written
   */
  public static CheckpointStore open(
      Host host, String path, String fingerprint, boolean onExecutors) {
    return StorageFaults.call(
        "keep checkpoints in " + path,
        () -> {
          CheckpointStore store = new CheckpointStore(host, path, fingerprint, onExecutors);
          for (long number : store.newestFirst()) {
            store.highest = Math.max(store.highest, number);
            if (store.manifest(number).isPresent()) {
              store.trusted = Math.max(store.trusted, number);
            }
          }
          FolderProbe probe = new FolderProbe(host, store.folder, path, "--checkpoint");
          probe.checkDriver();
          if (onExecutors) {
            probe.checkExecutors();
          }
          return store;
        });
  }

  /** Saves a state with the caller's notes on it, and keeps the one before. */
  public void save(TypedTable state, String notesJson) {
    StorageFaults.run(
        "save a checkpoint in " + location,
        () -> {
          long number = ++highest;
          Folder saved = checkpoint(number);
          SortedMap<String, Long> sums = new TreeMap<>();
          TableWriter.write(state, Format.PARQUET, saved.child(DRAFTS), saved.child(STATE))
              .forEach(file -> sums.put(file.name(), file.crc32c()));
          saved.delete(DRAFTS);
          new Manifest(fingerprint, notesJson, TableColumn.ddl(state.columns()), sums).write(saved);
          long before = trusted;
          trusted = number;
          deleteAllBut(List.of(before, number));
        });
  }

  /** The newest whole checkpoint. One that is torn, truncated or corrupted is passed over. */
  public Optional<Checkpoint> newest() {
    return StorageFaults.call(
        "read the checkpoint in " + location,
        () -> {
          for (long number : newestFirst()) {
            Optional<Manifest> manifest = manifest(number);
            if (manifest.isEmpty()) {
              continue;
            }
            StateFiles files =
                new StateFiles(
                    host, onExecutors, checkpoint(number).child(STATE), manifest.get().parts());
            if (files.areIntact()) {
              trusted = number;
              return Optional.of(new Checkpoint(files.rows(), manifest.get().notes()));
            }
          }
          return Optional.empty();
        });
  }

  /** Deletes every checkpoint, and the folder if this store made it and it holds nothing else. */
  public void clear() {
    StorageFaults.run(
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
