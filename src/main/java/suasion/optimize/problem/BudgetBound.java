package suasion.optimize.problem;

import java.util.function.BooleanSupplier;

/** A lever's own proof of how much a budget can gain. See {@link Lever#budgetBound}. */
public interface BudgetBound {
  /**
   * Notes the current opinions: no plan's equilibrium is better than they by more than an error.
   */
  void takeLowest(double opinionError);

  /** A loss that no plan within the budget passes. The gain of a known plan starts the search. */
  double lowestLoss(Budget budget, BooleanSupplier mustStop, double gain);
}
