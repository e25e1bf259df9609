package suasion;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/** The one Spark session that in-process tests share. No test stops it. */
public final class TestSpark {
  private TestSpark() {}

  public static synchronized SparkSession session() {
    return SparkSession.builder()
        .master("local[2]")
        .appName("suasion-tests")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.warehouse.dir", Path.of("target", "warehouse").toUri().toString())
        .getOrCreate();
  }

  public static Host host() {
    return host(session());
  }

  public static Host host(SparkSession session) {
    return () -> session;
  }

  /** One part for each element, in process if the host allows it and otherwise on Spark. */
  public static <T> Parts<T> spread(Host host, List<T> elements) {
    return host.inProcess() ? Parts.inProcess(host, elements) : Parts.onSpark(host, elements);
  }
}
