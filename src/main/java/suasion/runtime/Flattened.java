package suasion.runtime;

import java.util.Iterator;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.jspecify.annotations.Nullable;

/** All that a function makes of each element, computed only as it is asked for. */
final class Flattened<A, R> extends LazyIteratorChain<R> {
  private final Iterator<A> elements;
  private final Parts.Mapper<A, Iterator<R>> function;

  Flattened(Iterator<A> elements, Parts.Mapper<A, Iterator<R>> function) {
    this.elements = elements;
    this.function = function;
  }

  @Override
  protected @Nullable Iterator<R> nextIterator(int count) {
    return elements.hasNext() ? function.apply(elements.next()) : null;
  }
}
