package suasion.load;

import java.util.ArrayList;
import java.util.List;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/** Brings parts to the driver in as few jobs as {@code spark.driver.maxResultSize} allows. */
public final class Fetch {
  private Fetch() {}

  /** The bytes that one job may bring, with a margin for the estimates. */
  private static long limit(Host host) {
    long setting = host.context().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    return setting <= 0 ? Long.MAX_VALUE : setting / 2;
  }

  /** Whether every part of these sizes can come to the driver. */
  public static boolean isAllowed(Host host, List<Long> partitionBytes) {
    return host.inProcess() || partitionBytes.stream().allMatch(bytes -> bytes <= limit(host));
  }

  public static <T> List<T> all(Host host, Parts<T> parts, List<Long> partitionBytes) {
    long limit = parts.isInProcess() ? Long.MAX_VALUE : limit(host);
    List<T> elements = new ArrayList<>();
    for (int from = 0, to = 0; from < partitionBytes.size(); from = to) {
      long bytes = partitionBytes.get(to++);
      while (to < partitionBytes.size() && bytes + partitionBytes.get(to) <= limit) {
        bytes += partitionBytes.get(to++);
      }
      elements.addAll(parts.collect(from, to));
    }
    return elements;
  }
}
