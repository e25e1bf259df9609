package suasion.io.read;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BooleanSupplier;

/** The elements of one cached partition: its batches, made on demand, and then its tally. */
final class Pieces implements Iterator<Object> {
  private final Collector collector;
  private final BooleanSupplier readMore;
  private boolean ended;

  /** {@code readMore} feeds the collector some rows, and is false when there are none left. */
  Pieces(Collector collector, BooleanSupplier readMore) {
    this.collector = collector;
    this.readMore = readMore;
  }

  @Override
  public boolean hasNext() {
    while (!ended && collector.finished().isEmpty()) {
      if (!readMore.getAsBoolean()) {
        ended = true;
        collector.flush();
        collector.finished().add(collector.tally);
      }
    }
    return !collector.finished().isEmpty();
  }

  @Override
  public Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return collector.finished().remove();
  }
}
