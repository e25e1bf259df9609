package suasion.runtime;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.AbstractFunction3;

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
            new Flattened<>(one, element -> function.apply(element, two.next()).iterator()));
  }

  public static <A, B, M, R> RDD<R> zip(
      RDD<A> first, RDD<B> second, RDD<M> inboxes, Receiving<A, B, M, R> function) {
    return first.zipPartitions(
        second, inboxes, false, new ZipMail<>(function), tag(), tag(), tag());
  }

  /** Runs one job, and returns something of each element, in order. */
  public static <A, R> List<R> collect(RDD<A> rdd, Parts.Mapper<A, R> function) {
    return collect(rdd, function, IntStream.range(0, rdd.getNumPartitions()).toArray());
  }

  static <A, R> List<R> collect(RDD<A> rdd, Parts.Mapper<A, R> function, int[] partitions) {
    List<Object> numbers = Arrays.stream(partitions).<Object>mapToObj(number -> number).toList();
    Object results =
        rdd.context()
            .runJob(
                rdd,
                new CollectPart<>(function),
                JavaConverters.asScalaBuffer(numbers).toList(),
                Rdds.<Parcel<List<R>>>tag());
    return Arrays.stream((Object[]) results)
        .flatMap(result -> Rdds.<Parcel<List<R>>>cast(result).content().stream())
        .toList();
  }

  public static <A, R> RDD<R> map(RDD<A> rdd, Parts.Mapper<A, R> function) {
    return mapParts(rdd, (part, elements) -> List.of(function.apply(elements.next())).iterator());
  }

  /** The same elements, from tasks that prefer one location each over where the data is. */
  public static <A> RDD<A> at(RDD<A> rdd, List<String> locations) {
    // No type is named here, since Scala 2.12 and 2.13 mean different ones by Seq.
    var wishes = JavaConverters.asScalaBuffer(locations.stream().map(Rdds::wish).toList()).toList();
    RDD<Object> anchors = rdd.context().makeRDD(cast(wishes), tag());
    return zip(anchors, rdd, (anchor, element) -> List.of(element));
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

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T cast(Object value) {
    return (T) value;
  }

  private static Tuple2<Object, Object> wish(String location) {
    return new Tuple2<>(true, JavaConverters.asScalaBuffer(List.of(location)).toList());
  }

  private static final class Zip<A, B, R>
      extends AbstractFunction2<Iterator<A>, Iterator<B>, Iterator<R>> implements Serializable {
    private static final long serialVersionUID = 1;
    private final Parts.Zipper<A, B, R> function;

    Zip(Parts.Zipper<A, B, R> function) {
      this.function = function;
    }

    @Override
    public Iterator<R> apply(Iterator<A> first, Iterator<B> second) {
      return JavaConverters.asScalaIterator(
          function.apply(
              JavaConverters.asJavaIterator(first), JavaConverters.asJavaIterator(second)));
    }
  }

  private static final class MapPart<A, R>
      extends AbstractFunction2<Object, Iterator<A>, Iterator<R>> implements Serializable {
    private static final long serialVersionUID = 1;
    private final Parts.PartMapper<A, R> function;

    MapPart(Parts.PartMapper<A, R> function) {
      this.function = function;
    }

    @Override
    public Iterator<R> apply(Object part, Iterator<A> elements) {
      return JavaConverters.asScalaIterator(
          function.apply((Integer) part, JavaConverters.asJavaIterator(elements)));
    }
  }

  private static final class ZipMail<A, B, M, R>
      extends AbstractFunction3<Iterator<A>, Iterator<B>, Iterator<M>, Iterator<R>>
      implements Serializable {
    private static final long serialVersionUID = 1;
    private final Receiving<A, B, M, R> function;

    ZipMail(Receiving<A, B, M, R> function) {
      this.function = function;
    }

    @Override
    public Iterator<R> apply(Iterator<A> first, Iterator<B> second, Iterator<M> inbox) {
      List<M> messages = IteratorUtils.toList(JavaConverters.asJavaIterator(inbox));
      return JavaConverters.asScalaIterator(
          IteratorUtils.transformedIterator(
              JavaConverters.asJavaIterator(first),
              element -> function.apply(element, second.next(), messages)));
    }
  }

  private static final class CollectPart<A, R>
      extends AbstractFunction2<TaskContext, Iterator<A>, Parcel<List<R>>> implements Serializable {
    private static final long serialVersionUID = 1;
    private final Parts.Mapper<A, R> function;

    CollectPart(Parts.Mapper<A, R> function) {
      this.function = function;
    }

    @Override
    public Parcel<List<R>> apply(TaskContext context, Iterator<A> elements) {
      return new Parcel<>(
          IteratorUtils.toList(
              IteratorUtils.transformedIterator(
                  JavaConverters.asJavaIterator(elements), function::apply)));
    }
  }
}
