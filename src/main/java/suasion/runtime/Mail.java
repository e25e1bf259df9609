package suasion.runtime;

import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.ContextCleaner;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partition;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.JavaSerializer;
import scala.Option;
import scala.Tuple2;
import scala.collection.immutable.List$;

/** Messages that have been sent to their partitions, and the means to delete their files. */
public record Mail<M>(RDD<M> inboxes, RDD<?> shuffle) {
  /** Sends each message to the partition that its key names. They stream through the sender. */
  public static <M> Mail<M> send(RDD<Tuple2<Integer, M>> messages, int partitions) {
    // Whatever the user chose: Kryo cannot write records, and may refuse unregistered classes.
    ShuffledRDD<Integer, M, M> shuffle =
        new Anywhere<>(messages, partitions)
            .setSerializer(new JavaSerializer(messages.context().getConf()));
    return new Mail<>(
        Rdds.mapParts(
            shuffle, (part, pairs) -> IteratorUtils.transformedIterator(pairs, Tuple2::_2)),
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

  /**
   * A shuffle that does not draw its receivers to the senders' machines. If few tasks read the
   * input, every block would be built and cached on their executors, and the others would idle.
   */
  private static final class Anywhere<M> extends ShuffledRDD<Integer, M, M> {
    private static final long serialVersionUID = 1;

    Anywhere(RDD<Tuple2<Integer, M>> messages, int partitions) {
      super(messages, new HashPartitioner(partitions), Rdds.tag(), Rdds.tag(), Rdds.tag());
    }

    @Override
    public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
      return List$.MODULE$.empty();
    }
  }
}
