package suasion.optimize;

import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/**
 * The last look at a plan before it is returned or written. It works from the definitions, and on
 * purpose shares no arithmetic with the searches and their budgets.
 */
final class PlanCheck {
  /** The share of the budget that rounding may add to a sum over the variables. */
  private static final double ROUNDING = 1e-9;

  private PlanCheck() {}

  private enum Subtotal implements Total {
    OUT_OF_BOUNDS,
    RULES_BROKEN,
    SHARE_SPENT
  }

  /**
   * Ends the run as a defect unless the current plan, which must be tightly solved, is within its
   * bounds and the budget, has the objective claimed for it, and is no worse than no change.
   */
  static void require(Problem problem, Budget budget, Measurement before, Measurement claimed) {
    double norm = budget.norm();
    double size = budget.size();
    Totals totals = problem.aggregate((now, sums) -> inspect(now, norm, size, sums));
    long outside = totals.count(Subtotal.OUT_OF_BOUNDS);
    require(outside == 0, "puts %d of its values outside their bounds".formatted(outside));
    long broken = totals.count(Subtotal.RULES_BROKEN);
    require(broken == 0, "breaks the rules of its lever for %d agents".formatted(broken));
    double spent =
        Double.isFinite(norm) ? totals.sum(Subtotal.SHARE_SPENT) : totals.max(Subtotal.SHARE_SPENT);
    double allowed = Math.pow(1 + ROUNDING, Double.isFinite(norm) ? Math.max(1, norm) : 1);
    require(spent <= allowed, "spends more than its budget of " + size);

    Measurement found = problem.measurement(problem.prove(problem.tolerance()).errorBound());
    require(
        !(Math.abs(found.value() - claimed.value()) > found.error() + claimed.error()),
        "has the objective %s, and not %s".formatted(found.value(), claimed.value()));
    double sign = Math.signum(problem.formulation().scale().factor());
    require(
        sign * (claimed.value() - before.value()) <= before.error() + claimed.error(),
        "takes the objective the wrong way, from %s to %s"
            .formatted(before.value(), claimed.value()));
  }

  private static void inspect(PlanView now, double norm, double size, Totals totals) {
    Bounds bounds = now.bounds();
    int outside = 0;
    double sum = 0;
    double largest = 0;
    for (int i = now.from(); i < now.to(); i++) {
      double value = now.value(i);
      if (value != bounds.initial()[i]) {
        outside += bounds.lower()[i] <= value && value <= bounds.upper()[i] ? 0 : 1;
        double relative = (norm == 0 ? 1 : Math.abs(value - bounds.initial()[i])) / size;
        boolean powered = norm > 1 && Double.isFinite(norm);
        double share = now.cost(i) * (powered ? Math.pow(relative, norm) : relative);
        sum += share;
        largest = Math.max(largest, share);
      }
    }
    for (int agent = now.block().from(); agent < now.block().to(); agent++) {
      if (now.formulation().lever().breaksRule(now, agent)) {
        totals.add(Subtotal.RULES_BROKEN, 1);
      }
    }
    totals.add(Subtotal.OUT_OF_BOUNDS, outside);
    totals.add(Subtotal.SHARE_SPENT, sum);
    totals.raise(Subtotal.SHARE_SPENT, largest);
  }

  private static void require(boolean rule, String fault) {
    if (!rule) {
      throw new IllegalStateException(
          "The plan that was found "
              + fault
              + ", so it is not given. This is a defect in Suasion.");
    }
  }
}
