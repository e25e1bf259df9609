package suasion.runtime;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Parts that are the partitions of an RDD. Whatever Spark may serialise goes in a {@link Parcel} or
 * by {@link Mail}, so that elements need nothing of the serializer that the user chose.
 *
 * @param stored the RDD that holds them, if they come straight from a cache
 * @param mail if they come straight from a shuffle
 */
record SparkParts<T>(JavaRDD<T> rdd, Optional<JavaRDD<?>> stored, Optional<Mail<T>> mail)
    implements Parts<T> {
  private static final StorageLevel LEVEL = StorageLevel.MEMORY_AND_DISK();

  @Override
  public int count() {
    return rdd.getNumPartitions();
  }

  @Override
  public boolean isInProcess() {
    return false;
  }

  @Override
  public <R> Parts<R> mapParts(PartMapper<T, R> function) {
    return Parts.of(Rdds.mapParts(rdd.rdd(), function).toJavaRDD());
  }

  @Override
  public <U, R> Parts<R> zip(Parts<U> other, Zipper<T, U, R> function) {
    return Parts.of(Rdds.zipParts(rdd.rdd(), other.rdd().rdd(), function).toJavaRDD());
  }

  @Override
  public Parts<T> union(Parts<T> other) {
    return Parts.of(rdd.union(other.rdd()));
  }

  @Override
  public <M> Parts<M> shuffle(int count, Mapper<T, Iterator<Addressed<M>>> function) {
    JavaRDD<Tuple2<Integer, M>> messages =
        flatMap(function).map(message -> new Tuple2<>(message.part(), message.content())).rdd();
    Mail<M> sent = Mail.send(messages.rdd(), count);
    return new SparkParts<>(sent.inboxes().toJavaRDD(), Optional.empty(), Optional.of(sent));
  }

  @Override
  public Parts<T> cache(String name) {
    var parcels = map(Parcel::of).rdd().setName(name).persist(LEVEL);
    return new SparkParts<>(
        Parts.of(parcels).map(Parcel::open).rdd(), Optional.of(parcels), Optional.empty());
  }

  @Override
  public void release() {
    mail.ifPresent(Mail::discard);
    stored.ifPresent(parcels -> parcels.unpersist(false));
  }

  @Override
  public void evict() {
    stored.ifPresent(parcels -> parcels.unpersist(false).persist(LEVEL));
  }

  @Override
  public List<T> collect(int from, int to) {
    return Rdds.collect(rdd.rdd(), element -> element, IntStream.range(from, to).toArray());
  }
}
