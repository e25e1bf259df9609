package suasion.graph.components;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.runtime.Addressed;

/**
 * Distinct pairs of numbers from 0, in ascending order: the edges of a contracted graph, or a table
 * from vertices to their labels. A pair takes 16 bytes.
 */
public record VertexPairs(long[] keys, long[] values) implements Serializable {

  /** Collects pairs in any order, and with repeats. */
  public static final class Builder {
    private final LongStream.Builder keys = LongStream.builder();
    private final LongStream.Builder values = LongStream.builder();

    public void add(long key, long value) {
      keys.add(key);
      values.add(value);
    }

    public VertexPairs build() {
      // The sort is stable, so sorting by value and then by key orders by both.
      long[] byValue = values.build().toArray();
      long[] key = ArrayOps.gather(keys.build().toArray(), Sorting.sort(byValue));
      long[] value = ArrayOps.gather(byValue, Sorting.sort(key));
      IntPredicate isNew = i -> i == 0 || key[i] != key[i - 1] || value[i] != value[i - 1];
      return new VertexPairs(key, value)
          .select(IntStream.range(0, key.length).filter(isNew).toArray());
    }
  }

  public static VertexPairs union(List<VertexPairs> pieces) {
    Builder all = new Builder();
    for (VertexPairs piece : pieces) {
      IntStream.range(0, piece.size()).forEach(i -> all.add(piece.keys[i], piece.values[i]));
    }
    return all.build();
  }

  public int size() {
    return keys.length;
  }

  /** A vertex's label in this table. A vertex that is not listed is its own label. */
  public long label(long vertex) {
    int row = Arrays.binarySearch(keys, vertex);
    return row < 0 ? vertex : values[row];
  }

  /** The same keys, each with the label that a table gives to the same row of the column. */
  public VertexPairs labelled(long[] column, VertexPairs table) {
    return new VertexPairs(keys, Arrays.stream(column).map(table::label).toArray());
  }

  /** Sends each pair to the part that owns its key. */
  public Iterator<Addressed<VertexPairs>> toOwners(int parts) {
    return Addressed.byId(Ids.of(keys), parts, this::select);
  }

  private VertexPairs select(int[] rows) {
    return new VertexPairs(ArrayOps.gather(keys, rows), ArrayOps.gather(values, rows));
  }
}
