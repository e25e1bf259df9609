package suasion.io.store;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkEnv;
import suasion.model.UsageException;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * Finds out, before hours are spent on a solve, whether a folder can take what will be written. It
 * leaves the folder as it was.
 *
 * @param location the folder as the user gave it
 * @param option the flag that named it
 */
record FolderProbe(Host host, Folder folder, String location, String option) {
  private static final String ADVICE =
      "Give %s a folder on a file system that all machines share, such as hdfs:// or s3a://";

  /** The driver can write there, and what it writes will outlive it. */
  void checkDriver() throws IOException {
    if (folder.isOnLocalDisk() && driverIsInCluster() && !mayBeShared()) {
      throw new UsageException(
          "In cluster deploy mode %s lies on whichever machine runs the driver, and is lost with it. "
                  .formatted(location)
              + ADVICE.formatted(option)
              + ".");
    }
    withMarker(marker -> List.of());
  }

  /**
   * Kubernetes submits the job again inside the driver's pod, in client mode, and marks it. Before
   * Spark starts, its settings are system properties.
   */
  private boolean driverIsInCluster() {
    BinaryOperator<String> setting =
        host.inProcess() ? System::getProperty : host.context().getConf()::get;
    return setting.apply("spark.submit.deployMode", "client").equals("cluster")
        || Boolean.parseBoolean(setting.apply("spark.kubernetes.submitInDriver", "false"));
  }

  /** An absolute path may be a mounted volume. Only executors can show that it is not. */
  private boolean mayBeShared() throws IOException {
    return new Path(location).isAbsolute() && (host.inProcess() || blindExecutors().isEmpty());
  }

  /** The executors see the driver's files there, and the driver sees theirs. */
  void checkExecutors() throws IOException {
    List<String> blind = blindExecutors();
    if (!blind.isEmpty()) {
      throw new UsageException(
          "The driver and the executors do not share %s: the executor on %s has a folder of its own under that name. "
                  .formatted(location, blind.get(0))
              + ADVICE.formatted(option)
              + ", or pass --engine local, which writes from the driver.");
    }
  }

  /**
   * The machines of those tasks that do not share the folder. Spark cannot be told to visit every
   * executor, and more may join later, so {@link TableWriter} checks again what was written.
   */
  private List<String> blindExecutors() throws IOException {
    Folder shared = folder;
    List<Integer> tasks = IntStream.range(0, host.context().defaultParallelism()).boxed().toList();
    return withMarker(
        marker -> {
          List<Reply> replies =
              Parts.onSpark(host, tasks).map(task -> Reply.to(shared, marker)).collect();
          List<String> seen = shared.volume().list(shared.path());
          return replies.stream()
              .filter(reply -> !seen.contains(reply.file()))
              .map(Reply::machine)
              .toList();
        });
  }

  /** Writes a file, runs the test, and deletes all probes, those of crashed runs too. */
  private List<String> withMarker(IOFunction<String, List<String>> test) throws IOException {
    boolean existed = folder.exists();
    String marker = Folder.PROBE + Folder.uniqueName();
    folder.write(marker, "probe");
    try {
      return test.apply(marker);
    } finally {
      for (String name : folder.volume().list(folder.path())) {
        if (name.startsWith(Folder.PROBE)) {
          folder.delete(name);
        }
      }
      if (!existed) {
        folder.deleteIfEmpty();
      }
    }
  }

  /** The file with which a task answers the driver's marker. It writes none if it sees none. */
  private record Reply(String machine, String file) implements Serializable {
    static Reply to(Folder folder, String marker) {
      String file = marker + "-" + Folder.uniqueName();
      try {
        if (folder.has(marker)) {
          folder.write(file, "probe");
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Reply(SparkEnv.get().blockManager().blockManagerId().host(), file);
    }
  }
}
