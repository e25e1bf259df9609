package suasion.engine.spark;

import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;

/** Tells the failures that doing the work again can cure. Spark has only their text to go by. */
public final class ExecutorFailures {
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
    return mentions(failure, StaleVectorsException.class.getName());
  }

  private static boolean mentions(Throwable failure, String text) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .filter(SparkException.class::isInstance)
        .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(text));
  }
}
