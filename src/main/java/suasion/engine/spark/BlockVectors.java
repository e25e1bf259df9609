package suasion.engine.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.util.KnownSizeEstimation;
import org.jspecify.annotations.Nullable;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.MovingWeights;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.engine.View;

/**
 * The vectors of one block, which stay in Spark's cache and change in place.
 *
 * <p>Spark may run a task twice, or on a copy, so each half of a round takes effect only if it is
 * the next one due. A task that repeats gets the first answer again. One that finds any other
 * round, or a step that failed half way, changes nothing and ends the job.
 */
final class BlockVectors implements Serializable, KnownSizeEstimation {
  private static final long serialVersionUID = 1;

  /** Spark measures a cached value only once, so it is told of a usual run's vectors at once. */
  private static final int USUAL_VALUES = 21;

  private final int index;
  private final int agents;
  private final Map<Field, double[]> arrays = new HashMap<>();

  /** The last round begun, whether it has ended, and its totals so far. */
  private long round;

  private boolean ended = true;
  private Totals totals = new Totals();
  private @Nullable String failure;

  BlockVectors(int index, int agents) {
    this.index = index;
    this.agents = agents;
  }

  /** What a round tells the driver of one block. */
  record RoundReport(int block, Totals totals, long bytes) implements Serializable {}

  /** The first half of a sweep. */
  synchronized List<byte[]> send(long number, Round sweep, Block block) {
    begin(number, sweep, block);
    Field operand = Objects.requireNonNull(sweep.operand());
    return Exchange.pack(index, block, array(operand, block), operand);
  }

  /**
   * The rest of a round. It takes the first half too, in case that ran on a copy. Messages for
   * other blocks are passed over.
   */
  synchronized BlockVectors complete(long number, Round work, Block block, List<byte[]> messages) {
    begin(number, work, block);
    Field operand = work.operand();
    if (!ended && operand != null) {
      List<byte[]> own =
          messages.stream().filter(message -> Exchange.receiver(message) == index).toList();
      Exchange.withGhosts(
          operand.domain().routing(block),
          array(operand, block),
          operand.width(),
          own,
          all -> run(work.finish(), block, all));
    }
    ended = true;
    return this;
  }

  synchronized <T> T view(long number, View<T> view, Block block) {
    requireAt(number);
    Vectors own = new Access(this, block, new double[0]);
    return view.of(MovingWeights.applied(block, own), own);
  }

  synchronized RoundReport report() {
    return new RoundReport(index, totals, estimatedSize());
  }

  /** A copy that no later round changes. */
  synchronized BlockVectors copy(long number) {
    requireAt(number);
    BlockVectors copy = new BlockVectors(index, agents);
    lasting().forEach(vector -> copy.arrays.put(vector.getKey(), vector.getValue().clone()));
    return copy;
  }

  /** For vectors that were just read from a backup: makes the round after this one the next. */
  synchronized BlockVectors resumeAfter(long number) {
    round = number;
    return this;
  }

  @Override
  public synchronized long estimatedSize() {
    long values = lasting().mapToLong(vector -> vector.getValue().length).sum();
    return Math.max((long) USUAL_VALUES * agents, values) * Double.BYTES;
  }

  private void begin(long number, Round work, Block block) {
    if (round != number || failure != null) {
      requireAt(number - 1);
      // Only now: until its round is over everywhere, a message may have to be sent again.
      arrays.keySet().removeIf(Field::isMessage);
      round = number;
      ended = false;
      totals = new Totals();
      run(work.prepare(), block, new double[0]);
    }
  }

  private void requireAt(long number) {
    if (round != number || !ended || failure != null) {
      String reason =
          failure != null ? failure : "they are in round " + round + ", and not after " + number;
      throw ExecutorFailures.endJob(ExecutorFailures.OUT_OF_STEP + reason);
    }
  }

  private void run(Step step, Block block, double[] exchanged) {
    try {
      Vectors own = new Access(this, block, exchanged);
      step.run(MovingWeights.applied(block, own), own, totals);
    } catch (RuntimeException | Error thrown) {
      failure = "a step failed with " + thrown;
      throw thrown;
    }
  }

  private Stream<Map.Entry<Field, double[]>> lasting() {
    return arrays.entrySet().stream().filter(vector -> !vector.getKey().isMessage());
  }

  private double[] array(Field field, Block block) {
    return arrays.computeIfAbsent(field, first -> first.allocate(block));
  }

  /** Spark may spill or send the vectors at any time, and must not catch a step half done. */
  private synchronized void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
  }

  private record Access(BlockVectors owner, Block block, double[] exchanged) implements Vectors {
    @Override
    public double[] get(Field field) {
      return owner.array(field, block);
    }
  }
}
