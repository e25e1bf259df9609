package suasion.optimize.budget;

import java.util.Arrays;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.GradientStep;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/** The share of the budget that the proximal step spends, for each multiplier λ of a grid. */
record ProximalSpend(Budget budget, GradientStep target, Grid grid) implements Problem.PlanStep {
  private enum Subtotal implements Total {
    FREE,
    SLOPES,
    HEIGHTS,
    SPENT
  }

  @Override
  public void run(PlanView now, Totals totals) {
    if (budget.norm() == 1) {
      buckets(now, target.on(now), grid, totals);
    } else {
      totals.addAll(Subtotal.SPENT, evaluate(now, target.on(now), budget, grid.withZero()));
    }
  }

  /** The spend at each point and then at λ = 0, from the totals of a round that ran this step. */
  double[] from(Totals sums) {
    int points = grid.points();
    double[] spent = new double[points + 1];
    if (budget.norm() > 1) {
      Arrays.setAll(spent, j -> sums.sum(Subtotal.SPENT, j));
      return spent;
    }
    double slope = 0;
    double height = 0;
    for (int j = points - 1; j >= 0; j--) {
      slope += sums.sum(Subtotal.SLOPES, j + 1);
      height += sums.sum(Subtotal.HEIGHTS, j + 1);
      spent[j] = (height - slope * (grid.at(j) - grid.at(0))) / budget.size();
    }
    spent[points] = sums.sum(Subtotal.FREE) / budget.size();
    return spent;
  }

  /**
   * For norm 1, in one pass whatever the grid. A variable at distance y spends c² [(b₁ - λ)⁺ - (b₂
   * - λ)⁺] with b₁ = y / c and b₂ = (y - room) / c, so it is enough to sum slopes and heights,
   * taken at the first point, in the cell of each breakpoint.
   */
  private static void buckets(PlanView now, GradientStep.Target target, Grid grid, Totals totals) {
    double[] slopes = new double[grid.points() + 1];
    double[] heights = new double[grid.points() + 1];
    double first = grid.at(0);
    double last = grid.at(grid.points() - 1);
    double free = 0;
    double saturated = 0;
    for (int i = now.from(); i < now.to(); i++) {
      double offset = target.offset(i);
      double distance = Math.abs(offset);
      double room = now.bounds().room(i, offset > 0);
      double cost = now.cost(i);
      free += cost * Math.min(distance, room);
      double rate = cost * target.scale(i);
      boolean full = distance - room > rate * last;
      saturated += full ? cost * room : 0;
      if (!full && distance > rate * first) {
        addBreakpoint(slopes, heights, grid, distance / rate, cost * rate);
        addBreakpoint(slopes, heights, grid, (distance - room) / rate, -cost * rate);
      }
    }
    heights[grid.points()] += saturated;
    totals.add(Subtotal.FREE, free);
    totals.addAll(Subtotal.SLOPES, slopes);
    totals.addAll(Subtotal.HEIGHTS, heights);
  }

  private static void addBreakpoint(
      double[] slopes, double[] heights, Grid grid, double breakpoint, double slope) {
    int cell = grid.below(breakpoint);
    slopes[cell] += slope;
    heights[cell] += slope * (breakpoint - grid.at(0));
  }

  /** For any norm above 1, with one proximal step for each variable and point. */
  private static double[] evaluate(
      PlanView now, GradientStep.Target target, Budget budget, double[] multipliers) {
    double[] spent = new double[multipliers.length];
    for (int i = now.from(); i < now.to(); i++) {
      double offset = target.offset(i);
      double room = now.bounds().room(i, offset > 0);
      double cost = now.cost(i);
      for (int j = 0; j < spent.length; j++) {
        spent[j] +=
            budget.spend(
                budget.shrink(Math.abs(offset), multipliers[j] * cost * target.scale(i), room),
                cost);
      }
    }
    return spent;
  }
}
