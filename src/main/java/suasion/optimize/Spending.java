package suasion.optimize;

import suasion.engine.Engine;
import suasion.engine.Sum;
import suasion.engine.Totals;

/**
 * What the current plan uses of a budget.
 *
 * @param used the norm of its changes, with costs
 */
record Spending(double used, long agentsChanged) {

  static Spending of(Engine engine, double norm) {
    boolean general = norm > 2 && norm < Double.POSITIVE_INFINITY;
    // Dividing by the largest change keeps a high power from vanishing.
    AgentRule distance = (now, i) -> Math.abs(now.change(i));
    double unit = general ? engine.aggregate(distance.total()).max(0) : 1;
    Totals totals =
        engine.aggregate(
            (block, vectors, sums) -> {
              Standing now = new Standing(block, vectors);
              Sum sum = new Sum();
              double largest = 0;
              int changed = 0;
              for (int i = block.from(); i < block.to(); i++) {
                if (now.changed(i)) {
                  double size = Math.abs(now.change(i));
                  sum.add(
                      now.agents().cost(i)
                          * (Double.isFinite(norm) ? Budget.power(size / unit, norm) : 0));
                  largest = Math.max(largest, now.agents().cost(i) * size);
                  changed++;
                }
              }
              sums.addAll(new double[] {sum.value(), changed});
              sums.raise(0, largest);
            });
    double used =
        norm == 0
            ? totals.sum(0)
            : Double.isFinite(norm) ? unit * Budget.power(totals.sum(0), 1 / norm) : totals.max(0);
    return new Spending(used, (long) totals.sum(1));
  }

  /** Shrinks a plan that rounding has carried past its budget, and measures it. */
  static Spending enforce(Problem problem, Budget budget) {
    Spending spending = of(problem.engine(), budget.norm());
    for (double margin = 1e-14; !budget.allows(spending.used()); margin *= 100) {
      double factor = Math.max(0, budget.size() / spending.used() * (1 - margin));
      problem.assign((now, i) -> now.agents().moved(i, factor * now.change(i)));
      spending = of(problem.engine(), budget.norm());
    }
    return spending;
  }
}
