package suasion.model;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of a table by column: one or more columns of ids, then some of numbers and of texts. */
public record KeyedRows(List<Ids> ids, List<double[]> numbers, List<Texts> texts)
    implements Serializable {

  /** The rows of one or more batches with the same columns, in order. */
  public static KeyedRows concat(List<KeyedRows> batches) {
    return batches.size() == 1
        ? batches.get(0)
        : new KeyedRows(
            joined(batches, KeyedRows::ids, Ids::concat),
            joined(batches, KeyedRows::numbers, ArrayOps::concat),
            joined(batches, KeyedRows::texts, Texts::concat));
  }

  public int size() {
    return ids.get(0).size();
  }

  /** The given rows, in the given order. */
  public KeyedRows select(int[] rows) {
    return new KeyedRows(
        ids.stream().map(column -> column.select(rows)).toList(),
        numbers.stream().map(column -> ArrayOps.gather(column, rows)).toList(),
        texts.stream().map(column -> column.select(rows)).toList());
  }

  /** The same rows with more columns of texts. */
  public KeyedRows with(List<Texts> more) {
    return new KeyedRows(ids, numbers, Stream.concat(texts.stream(), more.stream()).toList());
  }

  private static <C> List<C> joined(
      List<KeyedRows> batches, Function<KeyedRows, List<C>> columns, Function<List<C>, C> join) {
    return IntStream.range(0, columns.apply(batches.get(0)).size())
        .mapToObj(
            i -> join.apply(batches.stream().map(rows -> columns.apply(rows).get(i)).toList()))
        .toList();
  }
}
