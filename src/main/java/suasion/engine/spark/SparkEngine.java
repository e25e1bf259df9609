package suasion.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.View;
import suasion.engine.spark.BlockVectors.RoundReport;
import suasion.graph.BuiltBlock;
import suasion.runtime.Mail;
import suasion.runtime.Parts;
import suasion.runtime.Rdds;

/**
 * Keeps one block and its vectors in each partition. A round is one job, and a sweep has one
 * shuffle of dense arrays; the matrix never moves, and only totals reach the driver.
 *
 * <p>Vectors change in place, so a round caches and copies nothing. If an executor takes some with
 * it, or a change is lost with a copy that Spark spilled or sent elsewhere, the {@link Backup}
 * brings all blocks back to where they were. After a lost change, each round's vectors are cached
 * anew, which is slower but holds wherever Spark keeps them.
 */
public final class SparkEngine extends Engine {
  static final String BLOCKS = "suasion blocks";
  static final StorageLevel LIVE = StorageLevel.MEMORY_AND_DISK();

  /** Recoveries that one round may need before the failure goes to the caller. */
  private static final int MOST_RECOVERIES = 4;

  /** Spark is told the vectors' size again when they have grown by this factor. */
  private static final double GROWTH = 1.2;

  private final Backup backup;

  private final Runnable onRecovery;
  private final List<RDD<?>> exports = new ArrayList<>();
  private RDD<BuiltBlock> blocks;
  private RDD<BlockVectors> vectors;
  private @Nullable TaskBundles bundles;

  /** The number of the last round. Rounds that run again get new numbers. */
  private long clock;

  /** The vectors' size as Spark knows it, or 0 if the next round must cache them. */
  private long countedBytes;

  private boolean inPlace = true;
  private boolean damaged;
  private int recoveries;

  /** Computes the blocks, and owns them from then on. */
  public SparkEngine(RDD<BuiltBlock> built, Runnable onRecovery) {
    this.onRecovery = onRecovery;
    this.backup = new Backup(!built.context().isLocal());
    // Never recomputed: a block rebuilt from changed input would not fit the rest.
    this.blocks = Pinned.of(built, BLOCKS, LIVE);
    this.vectors = backup.vectors(blocks, clock);

    try {
      bundles(); // Now, so that each round of the solve is exactly one job.
      backup.saveBlocks(blocks);
    } catch (Throwable failure) {
      close();
      throw failure;
    }
  }

  /** The engine that takes over from this one, on other blocks. */
  public SparkEngine on(RDD<BuiltBlock> others) {
    SparkEngine next = new SparkEngine(others, onRecovery);
    next.recoveries = recoveries;
    return next;
  }

  /** Something small about each block, in order. */
  public <T> List<T> describe(Parts.Mapper<BuiltBlock, T> description) {
    return recovering(() -> Rdds.collect(blocks, description));
  }

  /** A view of each block, stored like a backup. It is valid until the next round. */
  public <T> JavaRDD<T> export(View<T> view) {
    flush();
    RDD<T> stored = recovering(() -> backup.store(viewed(view), "suasion table"));
    exports.add(stored);
    return stored.toJavaRDD();
  }

  /** The blocks, once any that were lost are brought back. */
  public Parts<BuiltBlock> blocks() {
    describe(block -> true);
    return Parts.of(blocks.toJavaRDD());
  }

  /**
   * Runs on each block a step made from its messages. They are not kept, so the backup must take
   * their effect.
   */
  public <M> Totals deliver(RDD<M> inboxes, Parts.Mapper<List<M>, Step> delivery) {
    flush();
    return recovering(() -> deliverOnce(inboxes, delivery));
  }

  @Override
  public int recoveries() {
    return recoveries;
  }

  @Override
  protected void dropVectors() {
    releaseExports();
    vectors.unpersist(false);
    backup.dropVectors();
    vectors = backup.vectors(blocks, clock);
    countedBytes = 0;
    recoveries = 0;
  }

  @Override
  protected Totals run(Step step) {
    return perform(Round.of(step));
  }

  @Override
  protected Totals exchange(Step prepare, Field operand, Step finish) {
    return perform(new Round(prepare, operand, finish));
  }

  @Override
  protected <T extends Serializable> List<T> gather(View<T> view) {
    return recovering(() -> Rdds.collect(viewed(view), element -> element));
  }

  @Override
  public void close() {
    releaseExports();

    backup.close();
    vectors.unpersist(false);
    blocks.unpersist(false);
  }

  private Totals perform(Round round) {
    releaseExports();
    Totals totals = recovering(() -> execute(round));
    backup.note(round);
    if (backup.isDue()) {
      recovering(this::saveVectors);
    }
    return totals;
  }

  private Totals execute(Round round) {
    long number = ++clock;
    // Vectors are cached block by block, so a round that caches them shares no tasks.
    TaskBundles tasks = mustCache() ? TaskBundles.NONE : bundles();
    RDD<BuiltBlock> matrix = tasks.regroup(blocks);
    RDD<BlockVectors> state = tasks.regroup(vectors);
    if (round.operand() == null) {
      return advance(
          Rdds.zip(
              matrix,
              state,
              (built, own) -> List.of(own.complete(number, round, built.block(), List.of()))));
    }
    RDD<Tuple2<Integer, byte[]>> sent =
        Rdds.zip(
            matrix, state, (built, own) -> tasks.address(own.send(number, round, built.block())));
    Mail<byte[]> mail = Mail.send(sent, matrix.getNumPartitions());
    try {
      return advance(
          Rdds.zip(
              matrix,
              state,
              mail.inboxes(),
              (built, own, messages) -> own.complete(number, round, built.block(), messages)));
    } finally {
      mail.discard();
    }
  }

  private <M> Totals deliverOnce(RDD<M> inboxes, Parts.Mapper<List<M>, Step> delivery) {
    long number = ++clock;
    Rdds.Receiving<BuiltBlock, BlockVectors, M, BlockVectors> take =
        (built, own, messages) ->
            own.complete(number, Round.of(delivery.apply(messages)), built.block(), List.of());
    Totals totals = advance(Rdds.zip(blocks, vectors, inboxes, take));
    saveVectors();
    return totals;
  }

  private boolean mustCache() {
    return !inPlace || countedBytes == 0;
  }

  private TaskBundles bundles() {
    if (bundles == null) {
      bundles =
          TaskBundles.of(
              Rdds.collect(blocks, TaskBundles.Seat::of), blocks.context().defaultParallelism());
    }
    return bundles;
  }

  /** Runs the job of a round, whose elements are the vectors after it. */
  private Totals advance(RDD<BlockVectors> next) {
    boolean renew = mustCache();
    List<RoundReport> reports;
    if (renew) {
      var renewed = Pinned.of(next, "suasion vectors", LIVE, BlockVectors::report);
      vectors.unpersist(false);
      vectors = renewed.rdd();
      reports = renewed.reports();
    } else {
      reports = Rdds.collect(next, BlockVectors::report);
    }
    long bytes = reports.stream().mapToLong(RoundReport::bytes).sum();
    countedBytes = renew ? bytes : bytes > GROWTH * countedBytes ? 0 : countedBytes;
    return Totals.merge(
        reports.stream()
            .sorted(Comparator.comparingInt(RoundReport::block))
            .map(RoundReport::totals)
            .toList());
  }

  private <T> RDD<T> viewed(View<T> view) {
    long number = clock;
    return Rdds.zip(
        blocks, vectors, (built, own) -> List.of(own.view(number, view, built.block())));
  }

  private boolean saveVectors() {
    long number = clock;
    backup.saveVectors(Rdds.zip(blocks, vectors, (built, own) -> List.of(own.copy(number))));
    return true;
  }

  private <T> T recovering(Supplier<T> work) {
    for (int tries = 0; ; tries++) {
      try {
        if (damaged) {
          restore();
        }
        return work.get();
      } catch (Exception failure) { // Scala throws SparkException without declaring it.
        boolean lostChange = ExecutorFailures.ofAChangeInPlace(failure);
        if (tries == MOST_RECOVERIES || !(lostChange || ExecutorFailures.ofAnExecutor(failure))) {
          throw failure;
        }
        inPlace &= !lostChange;
        if (!damaged) {
          damaged = true;
          recoveries++;
          onRecovery.run();
        }
      }
    }
  }

  private void restore() {
    vectors.unpersist(false);
    blocks = backup.restoreBlocks(blocks);
    vectors = backup.vectors(blocks, clock);
    countedBytes = 0;
    bundles = null;
    backup.roundsSinceCopy().forEach(this::execute);
    damaged = false;
  }

  private void releaseExports() {
    exports.forEach(table -> table.unpersist(false));
    exports.clear();
  }
}
