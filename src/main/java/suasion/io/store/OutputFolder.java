package suasion.io.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import suasion.io.table.TypedTable;
import suasion.model.UsageException;
import suasion.runtime.Host;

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
  private final FolderProbe probe;

  private OutputFolder(Host host, String location, boolean overwrite) throws IOException {
    this.folder = Folder.at(host, location);
    this.location = location;
    this.overwrite = overwrite;
    this.probe = new FolderProbe(host, folder, location, "--output");
  }

  /**
   * Checks, before the solve, that a result can go to {@code path}.
   *
   * @param inputs the files that the run reads, fully qualified
   * @throws UsageException if the folder holds an input, or something that is no result, or a
   *     result that may not be overwritten
   * @throws StorageException if the folder cannot be written
   */
  public static OutputFolder claim(Host host, String path, boolean overwrite, List<String> inputs) {

    return StorageFaults.call(
        purpose(path),
        () -> {
          OutputFolder output = new OutputFolder(host, path, overwrite);
          if (output.folder.exists()) {
            output.refuseInputs(inputs);
            ResultSwap.repair(output.folder);
            output.refuseIfTaken("");
          }
          output.probe.checkDriver();
          return output;
        });
  }

  /**
   * Checks that the executors see the same folder as the driver. Call it before the solve, if they
   * will write the tables.
   *
   * @throws UsageException if they do not
   */
  public void requireShared() {
    StorageFaults.run(purpose(location), probe::checkExecutors);
  }

  /**
   * Writes each table as a sub-folder, then the text files, then {@code _SUCCESS}. It may be called
   * again after it failed.
   *
   * @param files gives the text files by name, once the tables are written
   * @throws StorageException if the storage fails; any other failure of Spark passes as it is
   */
  public void write(
      Map<String, TypedTable> tables, Format format, Supplier<Map<String, String>> files) {
    StorageFaults.run(purpose(location), () -> replace(tables, format, files));
  }

  private void replace(
      Map<String, TypedTable> tables, Format format, Supplier<Map<String, String>> files)
      throws IOException {
    ResultSwap swap = ResultSwap.begin(folder);
    Folder stage = swap.stage();
    try {
      for (Map.Entry<String, TypedTable> table : tables.entrySet()) {
        TableWriter.write(
            table.getValue(), format, swap.drafts(), stage.child(known(table.getKey())));
      }
      for (Map.Entry<String, String> file : files.get().entrySet()) {
        stage.write(known(file.getKey()), file.getValue());
      }
    } catch (Throwable failure) {
      try {
        swap.abandon();
      } catch (IOException e) {
        failure.addSuppressed(e);
      }
      throw failure;
    }
    // Hours may have passed since the claim.
    refuseIfTaken(" This run's result is in " + stage.path() + ".");
    swap.commit();
  }

  private static String known(String name) {
    if (!ResultSwap.ENTRIES.contains(name)) {
      throw new IllegalArgumentException(name + " is not among " + ResultSwap.ENTRIES);
    }
    return name;
  }

  private static String purpose(String location) {
    return "write the result to " + location;
  }

  private void refuseInputs(List<String> inputs) throws IOException {
    for (String input : inputs) {
      if (InputOverlap.liesIn(folder, input)) {
        throw new UsageException(
            "The output folder %s holds the input %s. Choose another --output."
                .formatted(location, input));
      }
    }
  }

  private void refuseIfTaken(String postscript) throws IOException {
    Optional<StoredResult> earlier = StoredResult.in(folder, location);
    if (earlier.isPresent()) {
      if (!overwrite && !ResultSwap.awaitsRetry(folder)) {
        throw new UsageException(
            location + " already holds a result. To replace it, pass --overwrite." + postscript);
      }
      for (String name : ResultSwap.COUNTED) {
        if (!earlier.get().figures().containsKey(name) && folder.names().contains(name)) {
          throw new UsageException(
              "%s holds %s, which is no part of its result and would be lost. Move it, or choose another --output.%s"
                  .formatted(location, name, postscript));
        }
      }
      return;
    }
    for (String name : folder.names()) {
      if (!name.equals(ResultSwap.WORK)
          && (ResultSwap.ENTRIES.contains(name) || !isCheckpoint(name))) {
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
}
