package suasion.graph;

import java.util.function.Function;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.IdSpan;
import suasion.model.Ids;

/** Numbers ids in the order first seen. Open addressing, with each key beside its number. */
public final class IdIndex {
  public static final int ABSENT = -1;

  private final Ids.Builder ids;
  private boolean allNumbers = true;

  /** Pairs of a key and its number plus one; 0 marks a free slot. */
  private long[] slots;

  public IdIndex(int expected) {
    ids = new Ids.Builder(expected);
    slots = new long[4 * Integer.highestOneBit(Math.max(8, expected + expected / 2))];
  }

  /** An index of the first rows of a column. Distinct ids get the numbers of their rows. */
  public static IdIndex of(Ids column, int rows) {
    IdIndex index = new IdIndex(rows);
    for (int row = 0; row < rows; row++) {
      index.add(column, row);
    }
    return index;
  }

  /**
   * Finds the rows of ids in a column of distinct ones, or {@link #ABSENT}. Integers that lie close
   * together are looked up in a plain array, which is several times faster.
   */
  public static Function<Ids, int[]> finder(Ids column) {
    IdSpan span = column.span();
    double width = (double) span.greatest() - span.least() + 1;
    if (!column.allNumbers()
        || column.size() == 0
        || width > Math.min(4.0 * column.size(), 1 << 30)) {
      IdIndex index = of(column, column.size());
      return ids -> ArrayOps.ints(ids.size(), row -> index.find(ids, row));
    }
    int[] rows = new int[(int) (span.greatest() - span.least() + 1)];
    for (int row = 0; row < column.size(); row++) {
      rows[(int) (column.key(row) - span.least())] = row + 1;
    }
    return ids -> lookUp(ids, span, rows);
  }

  private static int[] lookUp(Ids ids, IdSpan span, int[] rows) {
    int[] found = new int[ids.size()];
    for (int row = 0; row < found.length; row++) {
      long key = ids.key(row);
      found[row] =
          ids.isNumber(row) && span.least() <= key && key <= span.greatest()
              ? rows[(int) (key - span.least())] - 1
              : ABSENT;
    }
    return found;
  }

  /** The id's number, or {@link #ABSENT}. Safe from many threads while nothing is added. */
  public int find(Ids column, int row) {
    return (int) slots[slot(column, row) + 1] - 1;
  }

  /** The id's number, which is new if the id is. */
  public int add(Ids column, int row) {
    int slot = slot(column, row);
    if (slots[slot + 1] != 0) {
      return (int) slots[slot + 1] - 1;
    }
    ids.add(column, row);
    allNumbers &= column.isNumber(row);
    slots[slot] = column.key(row);
    slots[slot + 1] = ids.size();
    if (3L * ids.size() > slots.length) {
      grow();
    }
    return ids.size() - 1;
  }

  public Ids ids() {
    return ids.build();
  }

  private int slot(Ids column, int row) {
    long key = column.key(row);
    boolean keyDecides = allNumbers && column.allNumbers();
    int slot = home(key);
    while (slots[slot + 1] != 0
        && !(slots[slot] == key
            && (keyDecides || ids.same((int) slots[slot + 1] - 1, column, row)))) {
      slot = (slot + 2) & (slots.length - 1);
    }
    return slot;
  }

  private int home(long key) {
    return (int) (Hashes.mix(key) << 1) & (slots.length - 1);
  }

  private void grow() {
    long[] old = slots;
    slots = new long[Math.multiplyExact(old.length, 2)];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] != 0) {
        int slot = home(old[from]);
        while (slots[slot + 1] != 0) {
          slot = (slot + 2) & (slots.length - 1);
        }
        slots[slot] = old[from];
        slots[slot + 1] = old[from + 1];
      }
    }
  }
}
