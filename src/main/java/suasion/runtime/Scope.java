package suasion.runtime;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import suasion.runtime.Parts.Mapper;

/** Owns the caches and the shuffle files of a computation, and releases them together. */
public final class Scope implements AutoCloseable {
  private final List<Parts<?>> shuffles = new ArrayList<>();
  private final List<Parts<?>> caches = new ArrayList<>();

  public <T> Parts<T> cache(Parts<T> parts, String name) {
    Parts<T> cached = parts.cache(name);
    caches.add(cached);
    return cached;
  }

  public <T, M> Parts<M> shuffle(
      Parts<T> parts, int count, Mapper<T, Iterator<Addressed<M>>> function) {
    Parts<M> inboxes = parts.shuffle(count, function);
    shuffles.add(inboxes);
    return inboxes;
  }

  /** Runs the senders of a shuffle, and then frees the caches for its receivers. */
  public <M> Parts<M> evictAfter(Parts<M> inboxes) {
    inboxes.awaitSenders();
    caches.forEach(Parts::evict);
    return inboxes;
  }

  @Override
  public void close() {
    shuffles.forEach(Parts::release);
    caches.forEach(Parts::release);
  }
}
