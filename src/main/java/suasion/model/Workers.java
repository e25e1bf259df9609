package suasion.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** A fixed number of threads, the caller's among them, that share out numbered tasks. */
public final class Workers implements AutoCloseable {
  /** The calling thread alone, as inside a Spark task. */
  public static final Workers SERIAL = new Workers(1);

  private final int threads;
  private final @Nullable ForkJoinPool pool;

  public Workers(int threads) {
    this.threads = threads;
    this.pool = threads > 1 ? new ForkJoinPool(threads - 1) : null;
  }

  /** Applies a function to each element, on at most so many threads, and keeps their order. */
  public static <A, R> List<R> map(int threads, List<A> elements, Function<A, R> function) {
    try (Workers workers = new Workers(threads)) {
      return workers.map(elements.size(), i -> function.apply(elements.get(i)));
    }
  }

  /** What tasks 0 to {@code count - 1} return, in that order. */
  public <R> List<R> map(int count, IntFunction<R> task) {
    List<R> results = new ArrayList<>(Collections.nCopies(count, null));
    run(count, i -> results.set(i, task.apply(i)));
    return results;
  }

  /** A task that works on the numbers {@code from} to {@code to - 1}. */
  public interface RangeTask {
    void run(int from, int to);
  }

  /** Shares out the numbers 0 to {@code count - 1}, in ranges of this length. */
  public void inRanges(int count, int length, RangeTask task) {
    run(
        (int) ((count + (length - 1L)) / length),
        range -> task.run(range * length, (int) Math.min(count, (range + 1L) * length)));
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs tasks 0 to {@code count - 1}, in no fixed order, and waits for them. If some fail, no more
   * are started, and the failure of the lowest number is thrown as it is.
   */
  public void run(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              task.accept(i);
            } catch (RuntimeException | Error failure) {
              failures.put(i, failure);
              next.set(count);
            }
          }
        };
    List<ForkJoinTask<?>> others = new ArrayList<>();
    for (int i = 1; pool != null && i < Math.min(threads, count); i++) {
      others.add(pool.submit(drain));
    }
    drain.run();
    others.forEach(ForkJoinTask::join);
    failures.values().forEach(ExceptionUtils::rethrow);
  }

  /** The same for tasks so small that a thread takes a run of them at a time. */
  public void run(int count, int runLength, IntConsumer task) {
    inRanges(
        count,
        runLength,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            task.accept(i);
          }
        });
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }
}
