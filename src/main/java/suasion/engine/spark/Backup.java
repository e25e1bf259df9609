package suasion.engine.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import suasion.graph.BuiltBlock;
import suasion.runtime.Rdds;

/**
 * What brings the engine's state back: the blocks and a recent copy of the vectors, each on the
 * disks of two executors, and the rounds since that copy. Steps give the same answer each time, so
 * running those again ends in the very same bits.
 *
 * <p>With a local master no executor can be lost, so the blocks are not copied, and the vectors
 * only to keep the list of rounds short.
 */
final class Backup implements AutoCloseable {
  /** The time between two copies over the time that one takes. */
  private static final int WORK_FOR_A_COPY = 12;

  private static final int MOST_ROUNDS = 1000;

  private final boolean replicated;
  private final List<Round> rounds = new ArrayList<>();
  private @Nullable RDD<BuiltBlock> blocks;
  private @Nullable RDD<BlockVectors> vectors;
  private long nextCopyNanos;

  Backup(boolean replicated) {
    this.replicated = replicated;
  }

  /** Computes an RDD, and keeps it where the loss of one executor does not reach it. */
  <T> RDD<T> store(RDD<T> rdd, String name) {
    return Pinned.of(rdd, name, replicated ? StorageLevel.DISK_ONLY_2() : StorageLevel.DISK_ONLY());
  }

  void saveBlocks(RDD<BuiltBlock> live) {
    long start = System.nanoTime();
    if (replicated) {
      blocks = store(Rdds.map(live, block -> block), "suasion blocks, backed up");
    }
    schedule(start);
  }

  /** Takes vectors that no later round changes. */
  void saveVectors(RDD<BlockVectors> copies) {
    long start = System.nanoTime();
    RDD<BlockVectors> stored = store(copies, "suasion vectors, backed up");
    release(vectors);
    vectors = stored;
    rounds.clear();
    schedule(start);
  }

  void dropVectors() {
    release(vectors);
    vectors = null;
    rounds.clear();
  }

  /** A round that is no sweep needs no job of its own when it runs again. */
  void note(Round round) {
    int last = rounds.size() - 1;
    if (last >= 0 && rounds.get(last).operand() == null && round.operand() != null) {
      rounds.set(last, rounds.get(last).then(round));
    } else {
      rounds.add(round);
    }
  }

  boolean isDue() {
    return rounds.size() >= MOST_ROUNDS || (replicated && System.nanoTime() - nextCopyNanos > 0);
  }

  /** The blocks, cached afresh from the backup if there is one, and the live ones released. */
  RDD<BuiltBlock> restoreBlocks(RDD<BuiltBlock> live) {
    if (blocks == null) {
      return live;
    }
    live.unpersist(false);
    return Pinned.of(Rdds.map(blocks, block -> block), SparkEngine.BLOCKS, SparkEngine.LIVE);
  }

  /** The vectors as last copied, placed with these blocks and ready for the next round. */
  RDD<BlockVectors> vectors(RDD<BuiltBlock> live, long round) {
    return vectors == null
        ? Rdds.map(
            live,
            built ->
                new BlockVectors(TaskContext.getPartitionId(), built.block().to())
                    .resumeAfter(round))
        : Rdds.zip(live, vectors, (built, copy) -> List.of(copy.resumeAfter(round)));
  }

  List<Round> roundsSinceCopy() {
    return List.copyOf(rounds);
  }

  @Override
  public void close() {
    release(blocks);
    release(vectors);
  }

  private void schedule(long start) {
    long now = System.nanoTime();
    nextCopyNanos = now + WORK_FOR_A_COPY * (now - start);
  }

  private static void release(@Nullable RDD<?> rdd) {
    if (rdd != null) {
      rdd.unpersist(false);
    }
  }
}
