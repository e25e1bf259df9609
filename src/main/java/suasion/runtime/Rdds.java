package suasion.runtime;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.SerializableWritable;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.Function2;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * The few RDD operations of a round, on RDDs with few elements in each partition. They go through
 * the Scala API with named classes, because Spark parses class files to clean every Scala closure,
 * and the Java API wraps each function in one: that would cost more than a small sweep.
 */
@SuppressWarnings("deprecation") // JavaConverters is the converter that Scala 2.12 and 2.13 share.
public final class Rdds {
  private Rdds() {}

  /** Makes one element from one of each of two RDDs and all the messages of a third. */
  public interface Receiving<A, B, M, R> extends Serializable {
    R apply(A first, B second, List<M> messages);
  }

  /** Tasks run where the first RDD is cached. */
  public static <A, B, R> RDD<R> zip(
      RDD<A> first, RDD<B> second, Parts.Combiner<A, B, List<R>> function) {
    return zipParts(
        first,
        second,
        (one, two) ->
            Parts.flatten(one, element -> function.apply(element, two.next()).iterator()));
  }

  /** The same, with all the messages of the partition for each pair. */
  public static <A, B, M, R> RDD<R> zip(
      RDD<A> first, RDD<B> second, RDD<M> inboxes, Receiving<A, B, M, R> function) {
    return zipParts(
        zip(first, second, (one, two) -> List.of(new Tuple2<>(one, two))),
        inboxes,
        (pairs, inbox) -> {
          List<M> messages = IteratorUtils.toList(inbox);
          return IteratorUtils.transformedIterator(
              pairs, pair -> function.apply(pair._1(), pair._2(), messages));
        });
  }

  /** Runs one job, and returns something of each element, in order. */
  public static <A, R> List<R> collect(RDD<A> rdd, Parts.Mapper<A, R> function) {
    return collect(rdd, function, IntStream.range(0, rdd.getNumPartitions()).toArray());
  }

  @SuppressWarnings("unchecked")
  static <A, R> List<R> collect(RDD<A> rdd, Parts.Mapper<A, R> function, int[] partitions) {
    List<Object> numbers = Arrays.stream(partitions).<Object>mapToObj(number -> number).toList();
    Object results =
        rdd.context()
            .runJob(
                rdd,
                new CollectPart<>(function),
                JavaConverters.asScalaBuffer(numbers).toList(),
                tag());
    return Arrays.stream((Object[]) results)
        .flatMap(result -> Parcel.open((SerializableWritable<Parcel<List<R>>>) result).stream())
        .toList();
  }

  public static <A, R> RDD<R> map(RDD<A> rdd, Parts.Mapper<A, R> function) {
    return mapParts(rdd, (part, elements) -> List.of(function.apply(elements.next())).iterator());
  }

  static <A, R> RDD<R> mapParts(RDD<A> rdd, Parts.PartMapper<A, R> function) {
    return rdd.mapPartitionsWithIndex(new MapPart<>(function), false, tag());
  }

  static <A, B, R> RDD<R> zipParts(RDD<A> first, RDD<B> second, Parts.Zipper<A, B, R> function) {
    return first.zipPartitions(second, false, new Zip<>(function), tag(), tag());
  }

  /** Erased, which is all that an RDD of objects needs. */
  public static <T> ClassTag<T> tag() {
    return ClassTag$.MODULE$.apply(Object.class);
  }

  private static <T> java.util.Iterator<T> toJava(Iterator<T> elements) {
    return JavaConverters.asJavaIterator(elements);
  }

  private static <T> Iterator<T> toScala(java.util.Iterator<T> elements) {
    return JavaConverters.asScalaIterator(elements);
  }

  private record Zip<A, B, R>(Parts.Zipper<A, B, R> function)
      implements Function2<Iterator<A>, Iterator<B>, Iterator<R>>, Serializable {

    @Override
    public Iterator<R> apply(Iterator<A> first, Iterator<B> second) {
      return toScala(function.apply(toJava(first), toJava(second)));
    }
  }

  private record MapPart<A, R>(Parts.PartMapper<A, R> function)
      implements Function2<Object, Iterator<A>, Iterator<R>>, Serializable {

    @Override
    public Iterator<R> apply(Object part, Iterator<A> elements) {
      return toScala(function.apply((Integer) part, toJava(elements)));
    }
  }

  private record CollectPart<A, R>(Parts.Mapper<A, R> function)
      implements Function2<TaskContext, Iterator<A>, SerializableWritable<Parcel<List<R>>>>,
          Serializable {

    @Override
    public SerializableWritable<Parcel<List<R>>> apply(TaskContext context, Iterator<A> elements) {
      return Parcel.of(
          IteratorUtils.toList(
              IteratorUtils.transformedIterator(toJava(elements), function::apply)));
    }
  }
}
