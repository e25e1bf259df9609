package suasion.optimize.budget;

import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.model.ArrayOps;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/**
 * The best plan within a budget for the tangent of the loss at the current plan. For a multiplier λ
 * of the budget each variable is chosen alone, so it is enough to find the λ at which the budget is
 * spent.
 */
public final class TangentPlan {
  private static final Bisection.Pace PACE = new Bisection.Pace(16, 16 * Grid.OCTAVE, false);
  private static final long RESOLUTION = Grid.OCTAVE >> 28;
  private static final double LIMIT = 1 - 1e-12;

  private enum Subtotal implements Total {
    SPENT
  }

  private final Problem problem;
  private final Budget budget;
  private final Bisection.Bracket bracket;

  public TangentPlan(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    double most = problem.max((now, i) -> Math.abs(now.gradient(i) * change(now, i, budget, 0)));
    this.bracket =
        budget.isBox() || most == 0
            ? new Bisection.Bracket(0, 0, 0, 0)
            : Bisection.find(this::spent, PACE, LIMIT, most, RESOLUTION);
  }

  /** Makes it the current plan. Not for a count of changes, where two plans cannot be mixed. */
  public void apply() {
    Budget limit = budget;
    Bisection.Bracket ends = bracket;
    double mix = ends.mix(LIMIT);
    problem.assign(
        (now, i) -> {
          double less = change(now, i, limit, ends.high());
          return now.bounds().moved(i, less + mix * (change(now, i, limit, ends.low()) - less));
        });
  }

  /** No feasible plan lowers the tangent by more than this, whatever the λ that was found. */
  public double mostGain() {
    Budget limit = budget;
    double multiplier = bracket.high();
    return multiplier
        + problem.sum(
            (now, i) -> {
              double change = change(now, i, limit, multiplier);
              double price = multiplier == 0 ? 0 : multiplier * limit.spend(change, now.cost(i));
              return now.gradient(i) * (now.change(i) - change) - price;
            });
  }

  private double[] spent(Grid grid) {
    Budget limit = budget;
    Totals sums = problem.aggregate((now, totals) -> spend(now, limit, grid.withZero(), totals));
    return ArrayOps.doubles(grid.points() + 1, j -> sums.sum(Subtotal.SPENT, j));
  }

  private static void spend(PlanView now, Budget budget, double[] multipliers, Totals totals) {
    double[] spent = new double[multipliers.length];
    for (int i = now.from(); i < now.to(); i++) {
      double gain = Math.abs(now.gradient(i));
      double room = room(now, i, budget);
      double cost = now.cost(i);
      for (int j = 0; j < spent.length && gain * room > 0; j++) {
        spent[j] += budget.spend(budget.bestChange(gain, multipliers[j], cost, room), cost);
      }
    }
    totals.addAll(Subtotal.SPENT, spent);
  }

  private static double change(PlanView now, int variable, Budget budget, double multiplier) {
    double gradient = now.gradient(variable);
    double room = gradient == 0 ? 0 : room(now, variable, budget);
    return Math.copySign(
        multiplier == 0 || room == 0
            ? room
            : budget.bestChange(Math.abs(gradient), multiplier, now.cost(variable), room),
        -gradient);
  }

  private static double room(PlanView now, int variable, Budget budget) {
    return Math.min(
        now.bounds().room(variable, now.gradient(variable) < 0), budget.reach(now.cost(variable)));
  }
}
