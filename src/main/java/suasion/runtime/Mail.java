package suasion.runtime;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.Aggregator;
import org.apache.spark.ContextCleaner;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partition;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import scala.Function1;
import scala.Function2;
import scala.Option;
import scala.Tuple2;
import scala.collection.immutable.List$;

/** Messages that have been sent to their partitions, and the means to delete their files. */
public record Mail<M>(RDD<M> inboxes, RDD<?> shuffle) {
  /** Sends each message to the partition that its key names. They stream through the sender. */
  public static <M> Mail<M> send(RDD<Tuple2<Integer, M>> messages, int partitions) {
    ShuffledRDD<Integer, M, M> shuffle = shuffle(messages, partitions);
    return new Mail<>(
        Rdds.mapParts(
            shuffle,
            (part, pairs) -> new Flattened<>(pairs, pair -> List.of(pair._2()).iterator())),
        shuffle);
  }

  /**
   * Like {@link #send}, for messages that fit memory together. Asking Spark to combine them makes a
   * task write one file, where it would write one for each receiver and then copy them all into
   * one.
   */
  public static <M> Mail<M> sendSmall(RDD<Tuple2<Integer, M>> messages, int partitions) {
    ShuffledRDD<Integer, M, List<M>> shuffle = shuffle(messages, partitions);
    Opener<M> open = message -> new ArrayList<>(List.of(message));
    Adder<M, M> append = (some, message) -> extended(some, List.of(message));
    Adder<M, List<M>> join = Mail::extended;
    shuffle.setAggregator(new Aggregator<>(open, append, join)).setMapSideCombine(true);
    return new Mail<>(
        Rdds.mapParts(
            shuffle, (part, pairs) -> new Flattened<>(pairs, pair -> pair._2().iterator())),
        shuffle);
  }

  /**
   * Deletes the files of this shuffle alone. Spark's {@code cleanShuffleDependencies} would also
   * delete those of the shuffles before it, on which a caller's Dataset may rest.
   */
  public void discard() {
    Option<ContextCleaner> cleaner = shuffle.context().cleaner();
    if (cleaner.isDefined()) {
      int id = ((ShuffleDependency<?, ?, ?>) shuffle.dependencies().head()).shuffleId();
      cleaner.get().doCleanupShuffle(id, false);
    }
  }

  private static <M, C> ShuffledRDD<Integer, M, C> shuffle(
      RDD<Tuple2<Integer, M>> messages, int partitions) {
    return new Anywhere<M, C>(messages, partitions)
        .setSerializer(new BufferedSerializer(messages.context().getConf()));
  }

  /**
   * A shuffle that does not draw its receivers to the senders' machines. If few tasks read the
   * input, every block would be built and cached on their executors, and the others would idle.
   */
  private static final class Anywhere<M, C> extends ShuffledRDD<Integer, M, C> {
    private static final long serialVersionUID = 1;

    Anywhere(RDD<Tuple2<Integer, M>> messages, int partitions) {
      super(messages, new HashPartitioner(partitions), Rdds.tag(), Rdds.tag(), Rdds.tag());
    }

    @Override
    public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
      return List$.MODULE$.empty();
    }
  }

  private interface Opener<M> extends Function1<M, List<M>>, Serializable {}

  private interface Adder<M, A> extends Function2<List<M>, A, List<M>>, Serializable {}

  private static <M> List<M> extended(List<M> messages, List<M> more) {
    messages.addAll(more);
    return messages;
  }
}
