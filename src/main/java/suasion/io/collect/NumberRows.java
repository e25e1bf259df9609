package suasion.io.collect;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import suasion.io.check.ColumnRole;
import suasion.io.text.Utf8;
import suasion.model.ArrayOps;

/**
 * A run of rows whose cells hold nothing but numbers, or words to be copied, by column. Most large
 * tables are all such rows, and short loops over columns take them several times faster than one
 * row at a time.
 */
public final class NumberRows {
  public static final int CAPACITY = 1 << 10;

  private final List<Cell> cells;

  /** For each cell, its values in one of the two. The other array is empty. */
  public final long[][] integers;

  public final double[][] reals;

  /**
   * For a cell that is only copied, in place of its integer: where its text starts in these bytes,
   * in the upper half, and where it ends.
   */
  public byte[] text = {};

  /** The cells that are empty, each at its column times the capacity, plus its row. */
  public final BitSet gaps = new BitSet();

  public NumberRows(Cell[] cells, IntPredicate holdsIntegers) {
    this.cells = List.of(cells);
    integers = new long[cells.length][];
    reals = new double[cells.length][];
    for (int column = 0; column < cells.length; column++) {
      integers[column] = new long[holdsIntegers.test(column) ? CAPACITY : 0];
      reals[column] = new double[holdsIntegers.test(column) ? 0 : CAPACITY];
    }
  }

  /** A cell's values if they are integers, and otherwise none. */
  long[] integers(Cell cell) {
    return cells.contains(cell) ? integers[cells.indexOf(cell)] : new long[0];
  }

  /** A cell's values as real numbers, or none if it has no column here. */
  double[] reals(Cell cell) {
    long[] whole = integers(cell);
    return whole.length > 0
        ? ArrayOps.doubles(CAPACITY, row -> (double) whole[row])
        : cells.contains(cell) ? reals[cells.indexOf(cell)] : new double[0];
  }

  /** Puts one row into the cells. */
  void fill(int row) {
    for (int column = 0; column < integers.length; column++) {
      Cell cell = cells.get(column);
      if (gaps.get(column * CAPACITY + row)) {
        cell.set(Cell.Content.EMPTY);
      } else if (text.length > 0 && !cell.role().equals(ColumnRole.ID)) {
        long span = integers[column][row];
        cell.setText(Utf8.text(text, (int) (span >>> Integer.SIZE), (int) span));
      } else if (integers[column].length > 0) {
        cell.setInteger(integers[column][row]);
      } else {
        cell.setDouble(reals[column][row]);
      }
    }
  }
}
