package suasion.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.BlockManagerId;
import scala.Option;
import scala.Tuple2;
import suasion.graph.BuiltBlock;

/**
 * The task that runs each block in a round. A task and its shuffle files cost more than a small
 * block's work, so where an executor has more small blocks than cores, several share a task.
 *
 * @param taskOf for each block; empty if each has its own
 * @param executors for each task
 */
record TaskBundles(int[] taskOf, List<String> executors)
    implements PartitionCoalescer, Serializable {
  static final TaskBundles NONE = new TaskBundles(new int[0], List.of());

  /** A task holds all its blocks' messages at once, so it takes no more than one large block. */
  private static final long MOST_WORK = 1 << 23;

  /** Where a block is cached, and what it costs. */
  record Seat(String executor, long work) implements Serializable {
    static Seat of(BuiltBlock built) {
      // As Spark spells a preferred location.
      BlockManagerId here = SparkEnv.get().blockManager().blockManagerId();
      return new Seat(
          "executor_" + here.host() + "_" + here.executorId(), built.block().fullWork());
    }
  }

  /** Deals each executor's blocks to whole waves of tasks, given the cores of all executors. */
  static TaskBundles of(List<Seat> seats, int cores) {
    Map<String, List<Integer>> held = new TreeMap<>();
    for (int block = 0; block < seats.size(); block++) {
      held.computeIfAbsent(seats.get(block).executor(), first -> new ArrayList<>()).add(block);
    }
    int slots = (cores + held.size() - 1) / held.size();
    int[] taskOf = new int[seats.size()];
    List<String> executors = new ArrayList<>();
    held.forEach(
        (executor, blocks) -> {
          long work = blocks.stream().mapToLong(block -> seats.get(block).work()).sum();
          long waves = 1 + work / (MOST_WORK * slots);
          int tasks = blocks.size() < 2 * waves * slots ? blocks.size() : (int) (waves * slots);
          for (int i = 0; i < blocks.size(); i++) {
            taskOf[blocks.get(i)] = executors.size() + i % tasks;
          }
          executors.addAll(Collections.nCopies(tasks, executor));
        });
    return executors.size() == seats.size() ? NONE : new TaskBundles(taskOf, executors);
  }

  int task(int block) {
    return taskOf.length == 0 ? block : taskOf[block];
  }

  /** Each message with the task of the block that it is for. */
  List<Tuple2<Integer, byte[]>> address(List<byte[]> messages) {
    return messages.stream()
        .map(each -> new Tuple2<>(task(Exchange.receiver(each)), each))
        .toList();
  }

  /** From one partition for each block to one for each task. Nothing moves. */
  <T> RDD<T> regroup(RDD<T> rdd) {
    return taskOf.length == 0
        ? rdd
        : rdd.coalesce(executors.size(), false, Option.<PartitionCoalescer>apply(this), null);
  }

  @Override
  public PartitionGroup[] coalesce(int most, RDD<?> parent) {
    PartitionGroup[] groups =
        executors.stream()
            .map(executor -> new PartitionGroup(Option.apply(executor)))
            .toArray(PartitionGroup[]::new);
    for (int block = 0; block < taskOf.length; block++) {
      groups[taskOf[block]].partitions().$plus$eq(parent.partitions()[block]);
    }
    return groups;
  }
}
