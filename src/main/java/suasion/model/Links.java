package suasion.model;

import java.io.Serializable;

/**
 * A sparse matrix by rows: row i has the entries {@code start[i]} to {@code start[i + 1] - 1}.
 * Twelve bytes an entry and four a row.
 */
public record Links(int[] start, int[] column, double[] weight) implements Serializable {

  public int count(int row) {
    return start[row + 1] - start[row];
  }

  /** Multiplies rows {@code from} to {@code to - 1} by two interleaved vectors at once. */
  public void multiplyBoth(double[] pair, double[] product, int from, int to) {
    int entry = start[from];
    for (int row = from; row < to; row++) {
      double first = 0;
      double second = 0;
      for (int end = start[row + 1]; entry < end; entry++) {
        int at = 2 * column[entry];
        first += weight[entry] * pair[at];
        second += weight[entry] * pair[at + 1];
      }
      product[2 * row] = first;
      product[2 * row + 1] = second;
    }
  }

  /** Multiplies by one of two interleaved vectors, {@code lane} 0 or 1. */
  public void multiplyLane(int lane, double[] pair, double[] product, int from, int to) {
    int entry = start[from];
    for (int row = from; row < to; row++) {
      double sum = 0;
      for (int end = start[row + 1]; entry < end; entry++) {
        sum += weight[entry] * pair[2 * column[entry] + lane];
      }
      product[2 * row + lane] = sum;
    }
  }
}
