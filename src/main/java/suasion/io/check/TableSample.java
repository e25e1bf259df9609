package suasion.io.check;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import suasion.io.text.Numerals;

/**
 * Some rows from all over a table, as text, by which to judge what its columns hold. They are those
 * with the least hashes, so the sample does not depend on how the table is ordered or cut.
 */
public final class TableSample implements Serializable {

  private static final long serialVersionUID = 1;
  private static final int ROWS = 500;

  private final NavigableMap<Long, Map<String, String>> rows = new TreeMap<>();

  public boolean wants(long hash) {
    return rows.size() < ROWS || hash < rows.lastKey();
  }

  /** Adds a row's cells, by the names of their columns. */
  public void add(long hash, Map<String, String> cells) {
    rows.put(hash, cells);
    if (rows.size() > ROWS) {
      rows.pollLastEntry();
    }
  }

  void addAll(TableSample other) {
    other.rows.forEach(this::add);
  }

  /** A cell for each row, in the same order for every column. */
  public List<String> cells(String column) {
    return rows.values().stream().map(row -> row.getOrDefault(column, "")).toList();
  }

  /** The cells that are not missing. */
  public List<String> values(String column) {
    return cells(column).stream()
        .filter(cell -> !cell.isEmpty() && !Numerals.isMissing(cell))
        .toList();
  }
}
