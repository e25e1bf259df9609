package suasion.fit.estimate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * How what agents hear changes from one row to the next: a regression on the predictors that {@link
 * HeardSeries#walk} gives. Changes are large when a topic is new and fade as opinions settle, so
 * there is one regression for the first row, the second, the next two, the next four, and so on.
 */
record HeardDrift(StageLine[] lines) implements Serializable {
  static final int PREDICTORS = 6;

  private static final int STAGES = 8;

  /** The load that even an agent with countless neighbours is weighted by. */
  private static final double LEAST_LOAD = 0.02;

  /** One stage's regression. What it leaves has the variance {@code perLoad × load + common}. */
  record StageLine(double[] slopes, double perLoad, double common) implements Serializable {
    double predict(double[] predictors) {
      double sum = 0;
      for (int k = 0; k < PREDICTORS; k++) {
        sum += slopes[k] * predictors[k];
      }
      return sum;
    }

    double variance(double load) {
      return perLoad * load + common + 1e-12;
    }
  }

  /** The sums of a weighted regression. */
  private static final class NormalEquations {
    private final double[][] products;
    private final double[] right;
    private double count;

    NormalEquations(int predictors) {
      products = new double[predictors][predictors];
      right = new double[predictors];
    }

    void add(double value, double weight, double... predictors) {
      count++;
      for (int j = 0; j < right.length; j++) {
        right[j] += weight * predictors[j] * value;
        for (int k = 0; k < right.length; k++) {
          products[j][k] += weight * predictors[j] * predictors[k];
        }
      }
    }

    /** With a ridge worth one row, so that a few rows or equal predictors do no harm. */
    double[] solve() {
      Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(products);
      for (int k = 0; k < right.length; k++) {
        matrix.setEntry(k, k, products[k][k] * (1 + 1 / (1 + count)) + 1e-9);
      }
      return new LUDecomposition(matrix, 0).getSolver().solve(new ArrayRealVector(right)).toArray();
    }

    /** The slope of the regression on one predictor alone. */
    double alone(int k) {
      return count == 0 ? 1 : right[k] / products[k][k];
    }
  }

  static HeardDrift measure(List<HeardSeries> sample) {
    NormalEquations[] means = new NormalEquations[STAGES];
    NormalEquations[] squares = new NormalEquations[STAGES];
    Arrays.setAll(means, stage -> new NormalEquations(PREDICTORS));
    Arrays.setAll(squares, stage -> new NormalEquations(2));
    for (HeardSeries series : sample) {
      series.walk(
          (row, earlier, change, predictors, load) ->
              means[stage(earlier)].add(change, 1 / (load + LEAST_LOAD), predictors));
    }
    StageLine[] lines = new StageLine[STAGES];
    Arrays.setAll(lines, stage -> new StageLine(means[stage].solve(), 0, 0));
    for (HeardSeries series : sample) {
      series.walk(
          (row, earlier, change, predictors, load) -> {
            double miss = change - lines[stage(earlier)].predict(predictors);
            squares[stage(earlier)].add(miss * miss, 1 / (load + LEAST_LOAD), load, 1);
          });
    }
    for (int stage = 0; stage < STAGES; stage++) {
      double[] both = squares[stage].solve();
      double[] slopes = lines[stage].slopes();
      lines[stage] =
          both[1] <= 0
              ? new StageLine(slopes, squares[stage].alone(0), 0)
              : both[0] <= 0
                  ? new StageLine(slopes, 0, squares[stage].alone(1))
                  : new StageLine(slopes, both[0], both[1]);
    }
    return new HeardDrift(lines);
  }

  /** The regression for a row that has so many before it on its topic. */
  StageLine after(int earlier) {
    return lines[stage(earlier)];
  }

  private static int stage(int earlier) {
    return Math.min(STAGES - 1, Integer.SIZE - Integer.numberOfLeadingZeros(earlier));
  }
}
