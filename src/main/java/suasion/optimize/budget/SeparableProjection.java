package suasion.optimize.budget;

import org.jspecify.annotations.Nullable;
import suasion.engine.Totals;
import suasion.optimize.budget.Bisection.Bracket;
import suasion.optimize.budget.Bisection.Pace;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.GradientStep;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;

/**
 * The projection for variables that only the budget ties together, in a norm of 1 or more. For a
 * given multiplier λ each variable takes its proximal step alone. This brackets λ by aggregates,
 * and then mixes the proximal steps at the two ends so that their spends average to the budget. The
 * budget is convex, so the mix is feasible.
 */
public final class SeparableProjection implements Projection {

  /** The share of the budget to aim at, which leaves room for rounding. */
  private static final double LIMIT = 1 - 1e-12;

  private static final Pace BUCKETED = new Pace(256, 8 * Grid.OCTAVE, false);
  private static final Pace DIRECT = new Pace(8, Grid.OCTAVE, true);

  /** Around the last multiplier, finely enough that one round mostly gives a coarse bracket. */
  private static final Pace NEARBY = new Pace(512, Grid.OCTAVE, false);

  private final Problem problem;
  private final Budget budget;
  private final long resolution;

  /** λ divided by the step. It changes little from one step to the next. */
  private double price;

  private Pace pace;
  private boolean binding = true;

  public SeparableProjection(Problem problem, Budget budget, long resolution, double priceGuess) {
    this.problem = problem;
    this.budget = budget;
    this.resolution = resolution;
    this.price = priceGuess;
    this.pace = budget.norm() == 1 ? BUCKETED : DIRECT;
  }

  @Override
  public Problem.PlanStep preview(GradientStep target) {
    return new ProximalSpend(budget, target, Bisection.firstGrid(pace, price * length(target)));
  }

  @Override
  public void apply(GradientStep target, @Nullable Totals previewed) {
    Budget limit = budget;
    Bracket bracket = budget.isBox() ? new Bracket(0, 0, 0, 0) : bracket(target, previewed);
    problem.change(problem.step((now, unused) -> move(now, target.on(now), limit, bracket)));
  }

  @Override
  public double priceAt(GradientStep target) {
    bracket(target, null);
    return binding ? price : 0;
  }

  @Override
  public boolean binding() {
    return binding;
  }

  private static double length(GradientStep target) {
    return target.step() > 0 ? target.step() : 1;
  }

  private Bracket bracket(GradientStep target, @Nullable Totals previewed) {
    double step = length(target);
    Grid first = Bisection.firstGrid(pace, price * step);
    Bisection.FallingSum spent =
        grid -> {
          ProximalSpend spend = new ProximalSpend(budget, target, grid);
          return spend.from(
              previewed != null && grid.equals(first) ? previewed : problem.aggregate(spend));
        };
    Bracket bracket = Bisection.find(spent, pace, LIMIT, price * step, resolution);
    pace = budget.norm() == 1 ? NEARBY : DIRECT;
    binding = bracket.high() > 0;
    price = binding ? bracket.high() / step : price;
    return bracket;
  }

  private static void move(
      PlanView now, GradientStep.Target target, Budget budget, Bracket bracket) {
    double[] values = now.get(now.formulation().lever().field());
    double mix = bracket.mix(LIMIT);
    boolean box = budget.isBox();
    for (int i = now.from(); i < now.to(); i++) {
      double offset = target.offset(i);
      if (box) {
        values[i] =
            Math.max(
                budget.extreme(now, i, false),
                Math.min(budget.extreme(now, i, true), now.initial(i) + offset));
      } else {
        double room = now.bounds().room(i, offset > 0);
        double less =
            budget.shrink(Math.abs(offset), bracket.high() * now.cost(i) * target.scale(i), room);
        double more =
            budget.shrink(Math.abs(offset), bracket.low() * now.cost(i) * target.scale(i), room);
        values[i] = now.bounds().moved(i, Math.copySign(less + mix * (more - less), offset));
      }
    }
  }
}
