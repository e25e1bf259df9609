package suasion.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;

/** Brings an RDD to the driver in as few jobs as {@code spark.driver.maxResultSize} allows. */
final class Fetch {
  private Fetch() {}

  /** The bytes that one job may bring, with a margin for the estimates. */
  static long limit(SparkContext spark) {
    long setting = spark.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    return setting <= 0 ? Long.MAX_VALUE : setting / 2;
  }

  static <T> List<T> all(JavaRDD<T> rdd, List<Long> partitionBytes) {
    long limit = limit(rdd.context());
    List<T> elements = new ArrayList<>();
    for (int from = 0, to = 0; from < partitionBytes.size(); from = to) {
      long bytes = partitionBytes.get(to++);
      while (to < partitionBytes.size() && bytes + partitionBytes.get(to) <= limit) {
        bytes += partitionBytes.get(to++);
      }
      Arrays.stream(rdd.collectPartitions(IntStream.range(from, to).toArray()))
          .forEach(elements::addAll);
    }
    return elements;
  }
}
