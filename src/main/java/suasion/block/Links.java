package suasion.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/**
 * A sparse matrix by rows: row i has the entries {@code begin(i)} to {@code end(i) - 1}. Four bytes
 * a row, and twelve an entry, or four if all weigh 1.
 *
 * @param firstRow is not 0 in a <i>segment</i>, which holds only a run of a larger matrix's rows
 * @param start where each of its rows begins; then where the last one ends
 * @param weights empty if all are 1
 */
public record Links(int firstRow, int[] start, int[] column, double[] weights)
    implements Serializable {
  public static final Links NONE = new Links(0, new int[1], new int[0], new double[0]);

  /**
   * Takes over the arrays. If {@code sorted}, the rows are put in the order of columns, so that an
   * entry can be found, and a row merged with its row of the transpose.
   */
  public static Links of(int[] start, int[] column, double[] weights, boolean sorted) {
    Links links = new Links(0, start, column, unlessAllOne(weights));
    if (sorted) {
      links.sortRows();
    }
    return links;
  }

  /** The weights, or none if all are 1. */
  public static double[] unlessAllOne(double[] weights) {
    for (double weight : weights) {
      if (weight != 1) {
        return weights;
      }
    }
    return new double[0];
  }

  /** Takes the entries of a matrix, with the rows in any order. */
  public interface EntrySink {
    void add(int row, int column, double weight);
  }

  /** The same from a source that is run twice: to count each row's entries, and to place them. */
  public static Links collect(int rows, boolean sorted, Consumer<EntrySink> source) {
    int[] start = new int[rows + 1];
    boolean[] weighted = {false};
    source.accept(
        (row, column, weight) -> {
          start[row + 1]++;
          weighted[0] |= weight != 1;
        });
    ArrayOps.accumulate(start, 0);
    int[] next = start.clone();
    int[] columns = new int[start[rows]];
    double[] weights = new double[weighted[0] ? columns.length : 0];
    source.accept(
        (row, column, weight) -> {
          if (weighted[0]) {
            weights[next[row]] = weight;
          }
          columns[next[row]++] = column;
        });
    return of(start, columns, weights, sorted);
  }

  /** The row after its last. */
  public int endRow() {
    return firstRow + start.length - 1;
  }

  public int begin(int row) {
    return start[row - firstRow];
  }

  public int end(int row) {
    return start[row - firstRow + 1];
  }

  /** Puts each row in the order of its columns. */
  public void sortRows() {
    for (int row = firstRow; row < endRow(); row++) {
      Sorting.sortRange(column, weights, begin(row), end(row));
    }
  }

  public double weight(int entry) {
    return weights.length == 0 ? 1 : weights[entry];
  }

  /** The place of an entry in a row that is in the order of columns, or a negative number. */
  public int find(int row, int other) {
    return Arrays.binarySearch(column, begin(row), end(row), other);
  }

  /** The same entries with other weights. */
  public Links weighing(double[] others) {
    return new Links(firstRow, start, column, others);
  }

  /** Multiplies rows {@code from} to {@code to - 1} by two interleaved vectors at once. */
  public void multiplyBoth(double[] pair, double[] product, int from, int to) {
    int entry = begin(from);
    for (int row = from; row < to; row++) {
      double first = 0;
      double second = 0;
      for (int end = end(row); entry < end; entry++) {
        int at = 2 * column[entry];
        double weight = weight(entry);
        first += weight * pair[at];
        second += weight * pair[at + 1];
      }
      product[2 * row] = first;
      product[2 * row + 1] = second;
    }
  }

  /** The same where the second vector meets other weights. Neither array of weights is empty. */
  void multiplyBoth(double[] secondWeights, double[] pair, double[] product, int from, int to) {
    int entry = begin(from);
    for (int row = from; row < to; row++) {
      double first = 0;
      double second = 0;
      for (int end = end(row); entry < end; entry++) {
        first += weights[entry] * pair[2 * column[entry]];
        second += secondWeights[entry] * pair[2 * column[entry] + 1];
      }
      product[2 * row] = first;
      product[2 * row + 1] = second;
    }
  }

  /** Multiplies by one of two interleaved vectors, {@code lane} 0 or 1. */
  public void multiplyLane(int lane, double[] pair, double[] product, int from, int to) {
    int entry = begin(from);
    for (int row = from; row < to; row++) {
      double sum = 0;
      for (int end = end(row); entry < end; entry++) {
        sum += weight(entry) * pair[2 * column[entry] + lane];
      }
      product[2 * row + lane] = sum;
    }
  }
}
