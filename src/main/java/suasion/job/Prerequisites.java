package suasion.job;

import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.util.VersionInfo;
import suasion.model.UsageException;

/**
 * Says what an installation lacks, when a run fails for the lack of it. Nothing is checked ahead,
 * since most runs need none of it.
 */
public final class Prerequisites {
  private Prerequisites() {}

  /** Does the work. A failure that is the installation's becomes a {@link UsageException}. */
  public static <T> T explaining(Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception | LinkageError failure) {
      ExceptionUtils.getThrowableList(failure).forEach(Prerequisites::explain);
      throw failure;
    }
  }

  private static void explain(Throwable cause) {
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof NoClassDefFoundError && message.startsWith("breeze/")) {
      throw new UsageException(
          ("This run needs Breeze, which is not on the class path. Depend on"
                  + " org.apache.spark:spark-graphx_%s:%s, which brings it.")
              .formatted(
                  scala.util.Properties.versionNumberString().replaceFirst("\\.\\d+$", ""),
                  org.apache.spark.package$.MODULE$.SPARK_VERSION()));
    }
    if (cause instanceof UnsupportedOperationException && message.startsWith("getSubject")) {
      throw new UsageException(
          ("On Java %s, Hadoop %s cannot tell who the user is, which executors, catalogs and every"
                  + " file system but the local disk need. Run on Java 17 or 21, or with Hadoop"
                  + " 3.4.3 or newer.")
              .formatted(Runtime.version().feature(), VersionInfo.getVersion()));
    }
  }
}
