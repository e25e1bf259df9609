package suasion.engine.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;

/**
 * Follows the executors that join during a run. Tasks go where their block is cached, so without a
 * move the replacement of a lost executor would idle while the others carry its blocks.
 */
final class NewExecutors extends SparkListener {
  private final Map<String, String> joined = new ConcurrentHashMap<>();
  private List<String> seenBefore = List.of();

  /** The executor of the calling task, as Spark spells a preferred location. */
  static String here() {
    return location(
        SparkEnv.get().blockManager().blockManagerId().host(), SparkEnv.get().executorId());
  }

  /**
   * Evens out blocks over their holders and some more executors, moving as few as it can.
   *
   * @return the executor of each block, unless the fullest would be no better off
   */
  static Optional<List<String>> spread(List<String> holders, List<String> more) {
    Map<String, Integer> counts = new TreeMap<>();
    more.forEach(executor -> counts.put(executor, 0));
    holders.forEach(executor -> counts.merge(executor, 1, Integer::sum));
    int most = (holders.size() + counts.size() - 1) / counts.size();
    if (Collections.max(counts.values()) <= most) {
      return Optional.empty();
    }
    List<String> spread = new ArrayList<>();
    for (String holder : holders) {
      String taker =
          counts.getOrDefault(holder, 0) > most
              ? Collections.min(counts.entrySet(), Map.Entry.comparingByValue()).getKey()
              : holder;
      counts.merge(holder, -1, Integer::sum);
      counts.merge(taker, 1, Integer::sum);
      spread.add(taker);
    }
    return Optional.of(spread);
  }

  /**
   * Those that were here at the last call too. A move costs a few backups and a cold JVM, so it is
   * made only for a run that has gone on for a while without it. Each is offered once.
   */
  List<String> settled() {
    List<String> settled = seenBefore.stream().filter(joined::containsValue).toList();
    joined.values().removeAll(settled);
    seenBefore = List.copyOf(joined.values());
    return settled;
  }

  @Override
  public void onExecutorAdded(SparkListenerExecutorAdded added) {
    joined.put(
        added.executorId(), location(added.executorInfo().executorHost(), added.executorId()));
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
    joined.remove(removed.executorId());
  }

  private static String location(String host, String executor) {
    return "executor_" + host + "_" + executor;
  }
}
