package suasion.runtime;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The Spark that a run may use. */
public interface Host {

  /** The session, which this call starts if it is the first to need it. */
  SparkSession spark();

  default JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }

  /**
   * The settings for file systems: the context's, and over them the session's, where users put
   * their credentials. Asking for them starts no Spark, but loads much of Hadoop.
   */
  default Configuration hadoop() {
    return forAnyJava(spark().sessionState().newHadoopConf());
  }

  /**
   * Lets Hadoop reach the local disk on any Java. Its cache of file systems asks who the user is,
   * which before Hadoop 3.4.3 fails on Java 24 and newer.
   */
  static Configuration forAnyJava(Configuration settings) {
    settings.setBoolean("fs.file.impl.disable.cache", true);
    return settings;
  }

  /** Whether a path without a scheme lies on this machine's disk. */
  default boolean defaultsToLocalDisk() {
    return "file".equals(FileSystem.getDefaultUri(hadoop()).getScheme());
  }

  /**
   * The absolute file that a location names, if it is on this machine's disk. Such a file needs no
   * Hadoop file system, which takes longer to start than a small problem takes to solve.
   *
   * @throws IllegalArgumentException if the location is not a path
   */
  default Optional<Path> onLocalDisk(String location) {
    URI uri = new org.apache.hadoop.fs.Path(location).toUri();
    boolean local =
        uri.getScheme() == null ? defaultsToLocalDisk() : uri.getScheme().equals("file");
    return local && uri.getAuthority() == null
        ? Optional.of(Path.of(uri.getPath()).toAbsolutePath().normalize())
        : Optional.empty();
  }

  /** Who follows the run. */
  default Progress progress() {
    return Progress.SILENT;
  }

  /** Whether the master is local and Spark has not started, so that threads can do its work. */
  default boolean inProcess() {
    return false;
  }

  /** The threads that the driver may use. Asking for them starts no Spark. */
  default int threads() {
    int cores = Runtime.getRuntime().availableProcessors();
    return context().isLocal() ? Math.min(cores, context().defaultParallelism()) : cores;
  }

  /**
   * How many parts keep the threads busy with so many rows of a result. As a rule a part has at
   * most some 20 MB, far below Spark's limit on a message.
   */
  default int partsFor(long rows) {
    long fewestRows = 1 << 16;
    long mostRows = 1 << 18;
    long cores = threads();
    return (int) Math.min(1 + rows / fewestRows, cores * (1 + rows / mostRows / cores));
  }
}
