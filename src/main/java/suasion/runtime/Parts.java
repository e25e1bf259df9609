package suasion.runtime;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * A lazy collection in numbered parts: an RDD, or the same on the driver's threads. Code that is
 * written against it runs with or without Spark. Elements should be batches, not single rows.
 */
public sealed interface Parts<T> permits SparkParts, ThreadParts {
  /** A function that can travel to an executor. */
  interface Mapper<A, R> extends Serializable {
    R apply(A element);
  }

  /** Makes one part from another. */
  interface PartMapper<A, R> extends Serializable {
    Iterator<R> apply(int part, Iterator<A> elements);
  }

  /** Makes one part from two others. */
  interface Zipper<A, B, R> extends Serializable {
    Iterator<R> apply(Iterator<A> first, Iterator<B> second);
  }

  /** Makes one value from two. */
  interface Combiner<A, B, R> extends Serializable {
    R apply(A first, B second);
  }

  static <T> Parts<T> of(JavaRDD<T> rdd) {
    return new SparkParts<>(rdd, Optional.empty(), Optional.empty());
  }

  /** One part for each element, worked on by Spark's tasks. */
  static <T> Parts<T> onSpark(Host host, List<T> elements) {
    return of(inProcess(host, elements).rdd());
  }

  /** One part for each element, worked on by the driver's threads. */
  static <T> Parts<T> inProcess(Host host, List<T> elements) {
    return new ThreadParts<>(host, elements.size(), part -> List.of(elements.get(part)).iterator());
  }

  /** Called while a part is computed: runs the action when that task ends, however it ends. */
  static void whenDone(Runnable action) {
    TaskContext task = TaskContext.get();
    if (task == null) {
      ThreadParts.CLEAN_UPS.get().add(action);
    } else {
      task.addTaskCompletionListener((TaskCompletionListener) unused -> action.run());
    }
  }

  /** All that a function makes of each element, computed only as it is asked for. */
  static <A, R> Iterator<R> flatten(Iterator<A> elements, Mapper<A, Iterator<R>> function) {
    return new LazyIteratorChain<>() {
      @Override
      protected @Nullable Iterator<R> nextIterator(int count) {
        return elements.hasNext() ? function.apply(elements.next()) : null;
      }
    };
  }

  /** The number of parts. */
  int count();

  /** Whether the driver's threads compute the parts. */
  boolean isInProcess();

  <R> Parts<R> mapParts(PartMapper<T, R> function);

  /** Pairs the parts of two collections that have equally many. */
  <U, R> Parts<R> zip(Parts<U> other, Zipper<T, U, R> function);

  /** These parts, and then the other's. */
  Parts<T> union(Parts<T> other);

  /** Sends what the function makes of each element to new parts, in no fixed order. */
  <M> Parts<M> shuffle(int count, Mapper<T, Iterator<Addressed<M>>> function);

  /** Keeps each part once it is computed, until {@link #release}. */
  Parts<T> cache(String name);

  /** Frees a cache, or deletes the files of a shuffle. */
  void release();

  /** Empties a cache, which fills again if its parts are asked for after all. */
  void evict();

  /** Computes these parts, and brings their elements to the driver in order. */
  List<T> collect(int from, int to);

  /** The same elements as an RDD. This starts Spark if need be. */
  JavaRDD<T> rdd();

  default List<T> collect() {
    return collect(0, count());
  }

  /** For the inboxes of a shuffle: runs its senders now, so that what they read can be freed. */
  default void awaitSenders() {
    mapParts((part, unread) -> Collections.emptyIterator()).collect(0, 1);
  }

  default <R> Parts<R> map(Mapper<T, R> function) {
    return flatMap(element -> List.of(function.apply(element)).iterator());
  }

  default <R> Parts<R> flatMap(Mapper<T, Iterator<R>> function) {
    return mapParts((part, elements) -> flatten(elements, function));
  }

  /** For two collections with one element in each part. */
  default <U, R> Parts<R> pair(Parts<U> other, Combiner<T, U, R> function) {
    return zip(other, (one, two) -> List.of(function.apply(one.next(), two.next())).iterator());
  }

  /** Combines the one element of each part with all that was sent to that part. */
  default <M, R> Parts<R> receive(Parts<M> mail, Combiner<T, List<M>, R> function) {
    return pair(mail.gather((part, inbox) -> inbox), function);
  }

  /** Makes one element of each part, from its number and its elements as they come. */
  default <R> Parts<R> summarise(Combiner<Integer, Iterator<T>, R> function) {
    return mapParts((part, elements) -> List.of(function.apply(part, elements)).iterator());
  }

  /** The same from all its elements at once. */
  default <R> Parts<R> gather(Combiner<Integer, List<T>, R> function) {
    return summarise((part, elements) -> function.apply(part, IteratorUtils.toList(elements)));
  }

  /** Brings something small of each element to the driver, and merges those in order. */
  default <R> R reduce(Mapper<T, R> function, BinaryOperator<R> merge) {
    return map(function).collect().stream().reduce(merge).orElseThrow();
  }

  /** The elements of one type. */
  default <R> Parts<R> only(Class<R> type) {
    return flatMap(
        element ->
            (type.isInstance(element) ? List.of(type.cast(element)) : List.<R>of()).iterator());
  }
}
