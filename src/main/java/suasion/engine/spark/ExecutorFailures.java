package suasion.engine.spark;

import java.io.NotSerializableException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;

/** Tells the failures that doing the work again can cure. Spark has only their text to go by. */
public final class ExecutorFailures {
  /** How a task says that a change in place was lost. */
  static final String OUT_OF_STEP = "a block's vectors are out of step: ";

  /** The last is a task sent to an executor that is shutting down. */
  private static final List<String> OF_AN_EXECUTOR =
      List.of(
          "Checkpoint block",
          "ExecutorLostFailure",
          "FetchFailed",
          "TaskResultLost",
          "RejectedExecutionException");

  private ExecutorFailures() {}

  /** Whether an executor took state or work with it. */
  public static boolean ofAnExecutor(Throwable failure) {
    return OF_AN_EXECUTOR.stream().anyMatch(text -> mentions(failure, text));
  }

  static boolean ofAChangeInPlace(Throwable failure) {
    return mentions(failure, OUT_OF_STEP);
  }

  /**
   * Called in a task whose state is lost: fails the job without another try at the task. Any other
   * try would fail too, and under {@code spark.excludeOnFailure.enabled} Spark would blame each
   * executor in turn, and kill those that hold the backup. It neither retries nor blames after a
   * {@link NotSerializableException}, which is the only reason for that type.
   *
   * @return never; the type lets a caller write {@code throw}
   */
  static RuntimeException endJob(String reason) {
    return ExceptionUtils.rethrow(new NotSerializableException("Suasion must recover: " + reason));
  }

  private static boolean mentions(Throwable failure, String text) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .filter(SparkException.class::isInstance)
        .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(text));
  }
}
