package suasion.cli;

import org.slf4j.ILoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOP_FallbackServiceProvider;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Logging that starts Log4j only when a class of Spark wants a logger. Parquet's classes ask for
 * one as they load, and Log4j takes longer to start than a small graph takes to load. submit.sh
 * chooses this while the log is off, when their lines would be dropped anyway.
 */
public final class SparkOnlyLogging extends NOP_FallbackServiceProvider {

  @Override
  public ILoggerFactory getLoggerFactory() {
    return name ->
        name.startsWith("org.apache.spark.") ? Log4j.LOGGERS.getLogger(name) : NOPLogger.NOP_LOGGER;
  }

  /** The JVM initialises this class, and with it Log4j, on first use. */
  private static final class Log4j {
    static final ILoggerFactory LOGGERS = start();

    private static ILoggerFactory start() {
      SLF4JServiceProvider provider = new org.apache.logging.slf4j.SLF4JServiceProvider();
      provider.initialize();
      return provider.getLoggerFactory();
    }
  }
}
