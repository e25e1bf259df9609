package suasion.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import suasion.Suasion;
import suasion.Summary;

/**
 * Runs a command line through the API, and adds to its summary the memory that the solve holds: the
 * driver's live heap beyond an idle Spark's, and the blocks in Spark's cache.
 */
public final class MemoryProbe {
  private MemoryProbe() {}

  public static void main(String[] arguments) throws IOException {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      Suasion run = Suasion.command(spark, arguments[0]);
      for (int i = 1; i < arguments.length; i++) {
        boolean flag = i + 1 == arguments.length || arguments[i + 1].startsWith("--");
        run = run.option(arguments[i].substring(2), flag ? "true" : arguments[++i]);
      }
      long idle = liveHeap();
      Map<String, Long> held = new HashMap<>();
      Summary summary =
          run.progress(
                  line -> {
                    System.err.println(line);
                    if (line.startsWith("iteration 3:")) {
                      held.put("heap_bytes", liveHeap() - idle);
                      held.put(
                          "cached_bytes",
                          Arrays.stream(spark.sparkContext().getRDDStorageInfo())
                              .mapToLong(rdd -> rdd.memSize() + rdd.diskSize())
                              .sum());
                    }
                  })
              .writeTo(arguments[List.of(arguments).indexOf("--output") + 1]);
      ObjectNode json = (ObjectNode) new ObjectMapper().readTree(summary.toJson());
      held.forEach(json::put);
      System.out.println(json);
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
