package suasion.graph;

import java.util.Arrays;
import suasion.model.IdSpan;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.model.Workers;

/**
 * Numbers the distinct ids of some columns in their order.
 *
 * @param numbers for each column, the number of each row's id
 */
public record Numbering(Ids ids, int[][] numbers) {
  /** For columns of small integers. */
  public static Numbering of(int[]... columns) {
    return of(Arrays.stream(columns).map(Ids::ofSmall).toArray(Ids[]::new), Workers.SERIAL);
  }

  /** Takes each column out of the array once it is numbered. */
  public static Numbering of(Ids[] columns, Workers workers) {
    IdSpan span = Arrays.stream(columns).map(IdSpan::of).reduce(IdSpan.EMPTY, IdSpan::plus);
    return columns.length == 0 ? new Numbering(Ids.of(), new int[0][]) : of(columns, span, workers);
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
    for (Ids column : columns) {
      mark(column, least, present);
    }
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
    int[][] numbers = new int[columns.length][];
    workers.run(
        columns.length,
        c -> {
          numbers[c] = ranks(columns[c], least, present, before);
          columns[c] = Ids.of();
        });
    return new Numbering(Ids.of(keys), numbers);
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
          numbers[c] = new int[columns[c].size()];
          Arrays.setAll(numbers[c], row -> index.find(columns[c], row));
        });
    for (int c = 0; c < columns.length; c++) {
      for (int row = 0; row < numbers[c].length; row++) {
        if (numbers[c][row] == IdIndex.ABSENT) {
          numbers[c][row] = index.add(columns[c], row);
        }
      }
      columns[c] = Ids.of();
    }
    Ids seen = index.ids();
    int[] order = Sorting.byId(seen, seen.size());
    int[] rank = Sorting.invert(order);
    workers.run(numbers.length, c -> Arrays.setAll(numbers[c], row -> rank[numbers[c][row]]));
    return new Numbering(seen.select(order), numbers);
  }
}
