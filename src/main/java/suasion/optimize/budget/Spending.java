package suasion.optimize.budget;

import java.util.stream.IntStream;
import suasion.engine.Loan;
import suasion.engine.Sum;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.GradientStep;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;

/**
 * What the current plan uses of a budget.
 *
 * @param used the norm of its changes, with costs
 * @param changes the agents whose own values or rows it changes
 */
public record Spending(double used, long changes) {

  /** Changes can be ranked once a solve has cut the residuals to this share. */
  private static final double RANKING_SHARE = 1e-2;

  private enum Subtotal implements Total {
    USED,
    CHANGED
  }

  public static Spending of(Problem problem, double norm) {
    boolean general = norm > 2 && norm < Double.POSITIVE_INFINITY;
    // Dividing by the largest change keeps a high power from vanishing.
    double unit = general ? problem.max((now, i) -> Math.abs(now.change(i))) : 1;
    Totals totals =
        problem.aggregate(
            (now, sums) -> {
              Sum sum = new Sum();
              double largest = 0;
              int changed = 0;
              for (int i = now.from(); i < now.to(); i++) {
                if (now.changed(i)) {
                  double size = Math.abs(now.change(i));
                  sum.add(
                      now.cost(i) * (Double.isFinite(norm) ? Budget.power(size / unit, norm) : 0));
                  largest = Math.max(largest, now.cost(i) * size);
                  changed++;
                }
              }
              sums.add(Subtotal.USED, sum.value());
              sums.add(
                  Subtotal.CHANGED,
                  now.formulation().lever().movesWeights() ? changedRows(now) : changed);
              sums.raise(Subtotal.USED, largest);
            });
    double sum = totals.sum(Subtotal.USED);
    double used =
        norm == 0
            ? sum
            : Double.isFinite(norm)
                ? unit * Budget.power(sum, 1 / norm)
                : totals.max(Subtotal.USED);
    return new Spending(used, totals.count(Subtotal.CHANGED));
  }

  /** Brings the current plan within a budget: the nearest such plan, or its best whole changes. */
  public static void shrink(Problem problem, Budget budget) {
    if (budget.countsChanges()) {
      problem.reduce(RANKING_SHARE);
      problem.refreshGradient();
      Selection.keepBest(problem, budget, PlanView::firstOrderGain);
      return;
    }
    try (Loan loan = problem.engine().loan("a plan that is too large")) {
      problem
          .projection(budget, Projection.EXACT, 1)
          .apply(new GradientStep(problem.storeBase(loan)), null);
    }
  }

  /** Shrinks a plan that rounding has carried past its budget, and measures it. */
  public static Spending enforce(Problem problem, Budget budget) {
    Spending spending = of(problem, budget.norm());
    // The last margin passes 1, which undoes every change.
    for (double margin = 1e-14; margin < 1e3 && !budget.allows(spending.used()); margin *= 100) {
      double factor = Math.max(0, budget.size() / spending.used() * (1 - margin));
      problem.assign((now, i) -> now.bounds().moved(i, factor * now.change(i)));
      spending = of(problem, budget.norm());
    }
    return spending;
  }

  private static double changedRows(PlanView now) {
    return (double)
        IntStream.range(now.block().from(), now.block().to()).filter(now::changesAgent).count();
  }
}
