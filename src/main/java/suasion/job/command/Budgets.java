package suasion.job.command;

import java.util.List;

/** The budgets that a command plans for, in rising order. */
record Budgets(List<Double> amounts, Budgets.GivenAs givenAs) {
  /** What an amount is. */
  enum GivenAs {
    SIZES,
    /** Shares of what the unlimited optimum uses. */
    FRACTIONS,
    /** A value of the objective, for which the budget is yet to be found. */
    TARGET
  }

  static Budgets of(double size) {
    return new Budgets(List.of(size), GivenAs.SIZES);
  }

  /** The largest size, or infinity if that is not known in advance. */
  double largest() {
    double last = amounts.get(amounts.size() - 1);
    return givenAs == GivenAs.SIZES || (givenAs == GivenAs.FRACTIONS && last == 0)
        ? last
        : Double.POSITIVE_INFINITY;
  }
}
