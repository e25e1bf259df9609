package suasion.runtime;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import suasion.model.Workers;

/** Parts that the driver's threads compute. A shuffle runs at once, and stays in memory. */
final class ThreadParts<T> implements Parts<T> {

  /** What to run when the part that this thread computes is done. */
  static final ThreadLocal<List<Runnable>> CLEAN_UPS = ThreadLocal.withInitial(ArrayList::new);

  private final Host host;
  private final int count;
  private final IntFunction<Iterator<T>> source;
  private final AtomicReferenceArray<List<T>> cached;
  private volatile boolean caching;

  ThreadParts(Host host, int count, IntFunction<Iterator<T>> source) {
    this.host = host;
    this.count = count;
    this.source = source;
    this.cached = new AtomicReferenceArray<>(count);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean isInProcess() {
    return true;
  }

  @Override
  public <R> Parts<R> mapParts(PartMapper<T, R> function) {
    return new ThreadParts<>(host, count, part -> function.apply(part, part(part)));
  }

  @Override
  public <U, R> Parts<R> zip(Parts<U> other, Zipper<T, U, R> function) {
    return other instanceof ThreadParts<U> second
        ? new ThreadParts<>(host, count, part -> function.apply(part(part), second.part(part)))
        : Parts.of(rdd()).zip(other, function);
  }

  @Override
  public Parts<T> union(Parts<T> other) {
    return other instanceof ThreadParts<T> second
        ? new ThreadParts<>(
            host,
            count + second.count,
            part -> part < count ? part(part) : second.part(part - count))
        : Parts.of(rdd()).union(other);
  }

  @Override
  public <M> Parts<M> shuffle(int parts, Mapper<T, Iterator<Addressed<M>>> function) {
    List<List<M>> inboxes =
        IntStream.range(0, parts).<List<M>>mapToObj(part -> new ArrayList<>()).toList();
    flatMap(function)
        .collect()
        .forEach(message -> inboxes.get(message.part()).add(message.content()));
    return new ThreadParts<>(host, parts, part -> inboxes.get(part).iterator());
  }

  @Override
  public Parts<T> cache(String name) {
    caching = true;
    return this;
  }

  @Override
  public void release() {
    caching = false;
    evict();
  }

  @Override
  public void evict() {
    IntStream.range(0, count).forEach(part -> cached.set(part, null));
  }

  @Override
  public List<T> collect(int from, int to) {
    return compute(from, to).stream().flatMap(List::stream).toList();
  }

  @Override
  public JavaRDD<T> rdd() {
    return count == 0
        ? host.context().emptyRDD()
        : host.context()
            .parallelize(compute(0, count).stream().map(Parcel::of).toList(), count)
            .flatMap(parcel -> Parcel.open(parcel).iterator());
  }

  private List<List<T>> compute(int from, int to) {
    return Workers.map(
        host.threads(), IntStream.range(from, to).boxed().toList(), this::computeAndCleanUp);
  }

  private List<T> computeAndCleanUp(int part) {
    try {
      return IteratorUtils.toList(part(part));
    } finally {
      List<Runnable> actions = CLEAN_UPS.get();
      CLEAN_UPS.remove();
      actions.forEach(Runnable::run);
    }
  }

  private Iterator<T> part(int part) {
    if (!caching) {
      return source.apply(part);
    }
    List<T> elements = cached.get(part);
    if (elements == null) {
      elements = IteratorUtils.toList(source.apply(part));
      cached.set(part, elements);
    }
    return elements.iterator();
  }
}
