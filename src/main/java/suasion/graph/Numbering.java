package suasion.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import suasion.model.ArrayOps;
import suasion.model.IdSpan;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.model.Workers;

/**
 * Numbers the distinct ids of some columns in their order.
 *
 * @param taker gives the number of each row's id in a column, once
 */
public record Numbering(Ids ids, IntFunction<int[]> taker) {
  /** The number of each row's id in a column, which is then freed. Call it once for each. */
  public int[] take(int column) {
    return taker.apply(column);
  }

  /** For columns of small integers. */
  public static Numbering of(int[]... columns) {
    return of(Arrays.stream(columns).map(Ids::ofSmall).toArray(Ids[]::new), Workers.SERIAL);
  }

  /** Takes each column out of the array once it is numbered. */
  public static Numbering of(Ids[] columns, Workers workers) {
    IdSpan span = Arrays.stream(columns).map(Ids::span).reduce(IdSpan.EMPTY, IdSpan::plus);
    return columns.length == 0
        ? new Numbering(Ids.of(), any -> new int[0])
        : of(columns, span, workers);
  }

  /**
   * Takes each column out of the array once it is numbered, so that its memory can be freed.
   *
   * @param span covers every integer id
   */
  static Numbering of(Ids[] columns, IdSpan span, Workers workers) {
    long cells = Arrays.stream(columns).mapToLong(Ids::size).sum();
    double words = ((double) span.greatest() - span.least()) / Long.SIZE;
    return cells > 0
            && words < Math.min(cells, Integer.MAX_VALUE / 2)
            && Arrays.stream(columns).allMatch(Ids::allNumbers)
        ? byBitmap(columns, span, workers)
        : byHashing(columns, workers);
  }

  /**
   * For integers that lie close together: an id's number is the count of set bits below its own.
   * The bitmap fits a cache where a hash table would not, and needs no sorting.
   */
  private static Numbering byBitmap(Ids[] columns, IdSpan span, Workers workers) {
    long least = span.least();
    long[] present = new long[(int) ((span.greatest() - least) >>> 6) + 1];
    // The first column holds most ids. Threads may read the bitmap together, but not write it.
    mark(columns[0], least, present);
    List<Boolean> known =
        workers.map(columns.length, c -> c == 0 || isMarked(columns[c], least, present));
    IntStream.range(0, columns.length)
        .filter(c -> !known.get(c))
        .forEach(c -> mark(columns[c], least, present));
    int[] before = new int[present.length + 1];
    for (int word = 0; word < present.length; word++) {
      before[word + 1] = Math.addExact(before[word], Long.bitCount(present[word]));
    }
    long[] keys = new long[before[present.length]];
    for (int word = 0, next = 0; word < present.length; word++) {
      for (long bits = present[word]; bits != 0; bits &= bits - 1) {
        keys[next++] = least + ((long) word << 6) + Long.numberOfTrailingZeros(bits);
      }
    }
    return new Numbering(
        Ids.of(keys),
        c -> {
          Ids column = columns[c];
          columns[c] = Ids.of();
          return ranks(column, least, present, before);
        });
  }

  private static boolean isMarked(Ids column, long least, long[] present) {
    long missing = 0;
    for (int row = 0; row < column.size() && missing == 0; row++) {
      long offset = column.key(row) - least;
      missing = ~present[(int) (offset >>> 6)] & (1L << offset);
    }
    return missing == 0;
  }

  private static void mark(Ids column, long least, long[] present) {
    for (int row = 0; row < column.size(); row++) {
      long offset = column.key(row) - least;
      present[(int) (offset >>> 6)] |= 1L << offset;
    }
  }

  private static int[] ranks(Ids column, long least, long[] present, int[] before) {
    int[] ranks = new int[column.size()];
    for (int row = 0; row < ranks.length; row++) {
      long offset = column.key(row) - least;
      int word = (int) (offset >>> 6);
      ranks[row] = before[word] + Long.bitCount(present[word] & ((1L << offset) - 1));
    }
    return ranks;
  }

  /** Indexes the first column, which holds most ids, and looks the others up on all threads. */
  private static Numbering byHashing(Ids[] columns, Workers workers) {
    IdIndex index = IdIndex.of(columns[0], columns[0].size());
    int[][] numbers = new int[columns.length][];
    workers.run(
        columns.length,
        c -> {
          Ids column = columns[c];
          numbers[c] = ArrayOps.ints(column.size(), row -> index.find(column, row));
          if (!ArrayUtils.contains(numbers[c], IdIndex.ABSENT)) {
            columns[c] = Ids.of();
          }
        });
    for (int c = 0; c < columns.length; c++) {
      for (int row = 0; row < columns[c].size(); row++) {
        if (numbers[c][row] == IdIndex.ABSENT) {
          numbers[c][row] = index.add(columns[c], row);
        }
      }
      columns[c] = Ids.of();
    }
    Ids seen = index.ids();
    int[] order = Sorting.byId(seen, seen.size());
    int[] rank = Sorting.invert(order);
    return new Numbering(
        seen.select(order),
        c -> {
          int[] found = numbers[c];
          numbers[c] = new int[0];
          return ArrayOps.gather(rank, found);
        });
  }
}
