package suasion.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/**
 * A sparse matrix by rows: row i has the entries {@code start[i]} to {@code start[i + 1] - 1}. Four
 * bytes a row, and twelve an entry, or four if all weigh 1.
 *
 * @param weights empty if all are 1
 */
public record Links(int[] start, int[] column, double[] weights) implements Serializable {
  /**
   * Takes over the arrays. If {@code sorted}, the rows are put in the order of columns, so that an
   * entry can be found, and a row merged with its row of the transpose.
   */
  public static Links of(int[] start, int[] column, double[] weights, boolean sorted) {
    for (int row = 0; sorted && row < start.length - 1; row++) {
      Sorting.sortRange(column, weights, start[row], start[row + 1]);
    }
    boolean unweighted = Arrays.stream(weights).allMatch(weight -> weight == 1);
    return new Links(start, column, unweighted ? new double[0] : weights);
  }

  /** Takes the entries of a matrix, with the rows in any order. */
  public interface EntrySink {
    void add(int row, int column, double weight);
  }

  /** The same from a source that is run twice: to count each row's entries, and to place them. */
  public static Links collect(int rows, boolean sorted, Consumer<EntrySink> source) {
    int[] start = new int[rows + 1];
    source.accept((row, column, weight) -> start[row + 1]++);
    ArrayOps.accumulate(start, 0);
    int[] next = start.clone();
    int[] columns = new int[start[rows]];
    double[] weights = new double[columns.length];
    source.accept(
        (row, column, weight) -> {
          columns[next[row]] = column;
          weights[next[row]++] = weight;
        });
    return of(start, columns, weights, sorted);
  }

  public double weight(int entry) {
    return weights.length == 0 ? 1 : weights[entry];
  }

  /** The place of an entry in a row that is in the order of columns, or a negative number. */
  public int find(int row, int other) {
    return Arrays.binarySearch(column, start[row], start[row + 1], other);
  }

  /** The same entries with other weights. */
  public Links weighing(double[] others) {
    return new Links(start, column, others);
  }

  /** Multiplies rows {@code from} to {@code to - 1} by two interleaved vectors at once. */
  public void multiplyBoth(double[] pair, double[] product, int from, int to) {
    int entry = start[from];
    for (int row = from; row < to; row++) {
      double first = 0;
      double second = 0;
      for (int end = start[row + 1]; entry < end; entry++) {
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
    int entry = start[from];
    for (int row = from; row < to; row++) {
      double first = 0;
      double second = 0;
      for (int end = start[row + 1]; entry < end; entry++) {
        first += weights[entry] * pair[2 * column[entry]];
        second += secondWeights[entry] * pair[2 * column[entry] + 1];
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
        sum += weight(entry) * pair[2 * column[entry] + lane];
      }
      product[2 * row + lane] = sum;
    }
  }
}
