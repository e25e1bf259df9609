package suasion.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import suasion.fit.estimate.Estimator;
import suasion.fit.estimate.MoveCoefficients;

/**
 * The sums of products of five columns over some moves, from which the error of any mixture of
 * predictions follows. What was heard is subtracted from each.
 */
final class CrossProducts implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int SAID = 0;
  private static final int OWN = 1;
  private static final int INNATE = 2;

  /** The last two are predictions: by the agent's own mean so far, and by the model. */
  private static final int COLUMNS = 5;

  private final double[] sums = new double[COLUMNS * COLUMNS];
  private long count;

  void add(double said, double own, double innate, double ownMean, double modelled) {
    double[] row = {said, own, innate, ownMean, modelled};
    for (int j = 0; j < COLUMNS; j++) {
      for (int k = 0; k < COLUMNS; k++) {
        sums[COLUMNS * j + k] += row[j] * row[k];
      }
    }
    count++;
  }

  CrossProducts plus(CrossProducts other) {
    CrossProducts both = new CrossProducts();
    Arrays.setAll(both.sums, i -> sums[i] + other.sums[i]);
    both.count = count + other.count;
    return both;
  }

  long count() {
    return count;
  }

  /** The root mean square error of the same coefficients for all. */
  double error(MoveCoefficients common) {
    return error(common, 0);
  }

  /** The same, with each prediction moved a share of the way to the model's. */
  double error(MoveCoefficients common, double share) {
    return root(-1, (1 - share) * common.own(), (1 - share) * common.innate(), 0, share);
  }

  double ownMeanError() {
    return root(-1, 0, 0, 1, 0);
  }

  /** The share with the least error, which is quadratic in it. */
  double bestShare(MoveCoefficients common) {
    double[] miss = {1, -common.own(), -common.innate(), 0, 0};
    double[] move = {0, -common.own(), -common.innate(), 0, 1};
    return within(product(miss, move), product(move, move), 1);
  }

  /** The best resistance for all, without inertia. */
  MoveCoefficients oneResistance() {
    return new MoveCoefficients(0, within(sum(SAID, INNATE), sum(INNATE, INNATE), 1));
  }

  /** The best resistance and inertia for all: on an edge of their triangle, or inside it. */
  MoveCoefficients oneResistanceAndInertia() {
    double most = Estimator.MOST_INERTIA;
    double[] miss = {1, 0, -1, 0, 0};
    double[] move = {0, 1, -1, 0, 0};
    double firm = within(product(miss, move), product(move, move), most);
    double determinant = sum(OWN, OWN) * sum(INNATE, INNATE) - sum(OWN, INNATE) * sum(OWN, INNATE);
    MoveCoefficients inside =
        new MoveCoefficients(
            (sum(SAID, OWN) * sum(INNATE, INNATE) - sum(SAID, INNATE) * sum(OWN, INNATE))
                / determinant,
            (sum(SAID, INNATE) * sum(OWN, OWN) - sum(SAID, OWN) * sum(OWN, INNATE)) / determinant);
    // Where the last opinion is always the innate one, the two coefficients cannot be told apart.
    if (!(determinant > 1e-9 * sum(OWN, OWN) * sum(INNATE, INNATE))) {
      return oneResistance();
    }
    return Stream.of(
            oneResistance(),
            new MoveCoefficients(within(sum(SAID, OWN), sum(OWN, OWN), most), 0),
            new MoveCoefficients(firm, 1 - firm),
            inside)
        .filter(each -> each.own() >= 0 && each.own() <= most)
        .filter(each -> each.innate() >= 0 && each.innate() <= 1 - each.own())
        .min(Comparator.comparingDouble(this::error))
        .orElseThrow();
  }

  private static double within(double numerator, double denominator, double most) {
    return denominator > 0 ? Math.max(0, Math.min(most, numerator / denominator)) : most;
  }

  private double root(double... mixture) {
    return Math.sqrt(Math.max(0, product(mixture, mixture)) / count);
  }

  private double product(double[] left, double[] right) {
    double total = 0;
    for (int j = 0; j < COLUMNS; j++) {
      for (int k = 0; k < COLUMNS; k++) {
        total += left[j] * right[k] * sum(j, k);
      }
    }
    return total;
  }

  private double sum(int j, int k) {
    return sums[COLUMNS * j + k];
  }
}
