package suasion.io.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.IdMatches;
import suasion.io.collect.IdSpellings;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.runtime.Parts;

/** Some ids of a table, by which to tell what the other table names its agents by. */
final class IdSample {
  /** A small table's ids are all taken. */
  private static final int SIZE = 1 << 16;

  private static final int HASHES = 16 * SIZE;

  private IdSample() {}

  /**
   * Their {@linkplain IdSpellings#plainKey keys}, sorted and without repeats. The least and the
   * greatest integer are among them, since a shift by one shows only there.
   */
  static long[] of(TableScan table) {
    Tally tally = table.tally();
    LongStream ends =
        tally.any(Counted.INTEGER_IDS)
            ? LongStream.of(tally.ids().least(), tally.ids().greatest())
            : LongStream.empty();
    Parts<List<Ids>> batches = table.ids();
    int quota = 1 + SIZE / Math.max(1, batches.count());
    List<long[]> some =
        batches
            .summarise(
                (part, columns) -> keys(columns.hasNext() ? columns.next() : List.of(), quota))
            .collect();
    return LongStream.concat(ends, some.stream().flatMapToLong(LongStream::of))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Which keys of a sample some columns of ids have, and in how many rows. */
  static IdMatches find(long[] sample, Parts<List<Ids>> columns) {
    return columns.summarise((part, batches) -> find(sample, batches)).collect().stream()
        .reduce(new IdMatches("", new BitSet(), 0, 0), IdMatches::plus);
  }

  private static IdMatches find(long[] sample, Iterator<List<Ids>> batches) {
    BitSet found = new BitSet();
    // Most ids are not in the sample, and their hash shows that sooner than a search.
    BitSet hashes = new BitSet(HASHES);
    Arrays.stream(sample).forEach(key -> hashes.set((int) Hashes.mix(key) & (HASHES - 1)));
    long rows = 0;
    while (batches.hasNext()) {
      for (Ids ids : batches.next()) {
        for (int row = 0; row < ids.size(); row++) {
          long key = IdSpellings.plainKey(ids, row);
          int place =
              hashes.get((int) Hashes.mix(key) & (HASHES - 1))
                  ? Arrays.binarySearch(sample, key)
                  : -1;
          if (place >= 0) {
            found.set(place);
            rows++;
          }
        }
      }
    }
    return new IdMatches("", found, rows, 0);
  }

  private static long[] keys(List<Ids> columns, int quota) {
    return columns.stream()
        .flatMapToLong(
            ids ->
                IntStream.range(0, Math.min(quota, ids.size()))
                    .mapToLong(row -> IdSpellings.plainKey(ids, row)))
        .toArray();
  }
}
