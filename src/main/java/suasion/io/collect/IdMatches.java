package suasion.io.collect;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import suasion.io.check.ColumnRole;
import suasion.io.check.Tally.Counted;
import suasion.io.text.Utf8;
import suasion.model.Hashes;

/**
 * How well one column of the agents matches a sample of the edges' ids.
 *
 * @param found the places in the sample of the ids that the column has
 * @param rows those that have such an id: more than are found if the column repeats some
 * @param print a hash of the column's values and their rows, equal for columns that are
 */
public record IdMatches(String column, BitSet found, long rows, long print)
    implements Serializable {

  /** With the same column of another part. */
  public IdMatches plus(IdMatches other) {
    BitSet both = (BitSet) found.clone();
    both.or(other.found);
    return new IdMatches(column, both, rows + other.rows, print + other.print);
  }

  public int count() {
    return found.cardinality();
  }

  /** Emits the matches of each column, and checks nothing. */
  static final class Finder extends RowCollector {
    private final Map<ColumnRole, Counter> counters = new LinkedHashMap<>();

    private static final class Counter {
      private final BitSet found = new BitSet();
      private long rows;
      private long print;
    }

    Finder(ScanSettings settings) {
      super(settings);
    }

    @Override
    void collect() {
      for (Cell cell : cells()) {
        Counter counter = counters.computeIfAbsent(cell.role(), role -> new Counter());
        boolean isText = cell.content() == Cell.Content.TEXT;
        if (isText || cell.content() == Cell.Content.INTEGER) {
          long key = isText ? IdSpellings.plainKey(cell.text()) : cell.integer();
          counter.print += Hashes.combine(key, tally.get(Counted.ROWS));
          int place = Arrays.binarySearch(settings.otherKeys(), key);
          if (place >= 0) {
            counter.found.set(place);
            counter.rows++;
          }
        }
      }
    }

    @Override
    void flush() {
      counters.forEach(
          (role, counter) ->
              emit(
                  new IdMatches(
                      Utf8.unmarked(role.name()), counter.found, counter.rows, counter.print),
                  0));
    }
  }
}
