package suasion.io.collect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import suasion.io.check.ColumnRole;
import suasion.io.check.Tally.Counted;
import suasion.io.text.Utf8;
import suasion.model.Hashes;

/** Emits the {@link IdMatches} of each column, samples the rows, and checks nothing. */
final class ColumnSurvey extends RowCollector {

  private static final int LONGEST_CELL = 100;

  private final Map<ColumnRole, Counter> counters = new LinkedHashMap<>();

  private static final class Counter {
    private final BitSet found = new BitSet();
    private long rows;
    private long print;
  }

  ColumnSurvey(ScanSettings settings) {
    super(settings);
  }

  @Override
  void collect() {
    long hash = 0;
    for (Cell cell : cells()) {
      Counter counter = counters.computeIfAbsent(cell.role(), role -> new Counter());
      boolean isText = cell.content() == Cell.Content.TEXT;
      if (isText || cell.content() == Cell.Content.INTEGER) {
        long key = isText ? IdSpellings.plainKey(cell.text()) : cell.integer();
        hash = Hashes.combine(hash, key);
        counter.print += Hashes.combine(key, tally.get(Counted.ROWS));
        int place = Arrays.binarySearch(settings.otherKeys(), key);
        if (place >= 0) {
          counter.found.set(place);
          counter.rows++;
        }
      } else if (cell.content() == Cell.Content.REAL) {
        hash = Hashes.combine(hash, Double.doubleToLongBits(cell.real()));
      }
    }
    if (tally.sample().wants(hash)) {
      Map<String, String> row = new HashMap<>();
      for (Cell cell : cells()) {
        row.put(
            Utf8.unmarked(cell.role().name()),
            isCode(cell) ? "" : StringUtils.left(cell.written().strip(), LONGEST_CELL));
      }
      tally.sample().add(hash, row);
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
