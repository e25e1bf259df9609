package suasion.optimize.budget;

import org.jspecify.annotations.Nullable;
import suasion.engine.Field;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.GradientStep;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;

/**
 * The projection for variables whose changes must add up to 0 in each row, in norm 1, 2 or
 * infinity. For a given multiplier λ of the budget, each row finds a multiplier of its own, which
 * needs no other block. This finds λ by secants, one aggregate each, and then shrinks all changes
 * by the little that they may still be over the budget.
 */
public final class RowProjection implements Projection {
  /** Each row's last multiplier for a step of 1, from which its next search starts. */
  private static final Field LEVEL = new Field("row level", 1);

  /** The share of the budget by which the spend may miss it before the shrinking. */
  private static final double MISS = 1e-5;

  private static final int MOST_ROUNDS = 80;

  /** Before λ is bracketed, its logarithm moves by at most this much, doubled in each round. */
  private static final double FIRST_STRIDE = 0.5;

  private enum Subtotal implements Total {
    SPENT
  }

  private final Problem problem;
  private final Budget budget;

  /** λ divided by the step. It changes little from one step to the next. */
  private double price;

  /** How fast the logarithm of the spend fell with that of λ, when it was last seen. */
  private double elasticity = 1;

  private boolean binding = true;

  public RowProjection(Problem problem, Budget budget, double priceGuess) {
    this.problem = problem;
    this.budget = budget;
    this.price = priceGuess > 0 ? priceGuess : 1;
  }

  @Override
  public Problem.PlanStep preview(GradientStep target) {
    return (now, totals) -> {};
  }

  @Override
  public void apply(GradientStep target, @Nullable Totals previewed) {
    if (budget.isBox()) {
      binding = !budget.isUnlimited();
      problem.change(problem.step(new Balancing(budget, target, 0, true)));
      return;
    }
    double kept = Math.min(1, (1 - 1e-12) / search(target, true));
    problem.assign(
        (now, i) -> kept == 1 ? now.value(i) : now.bounds().moved(i, kept * now.change(i)));
  }

  @Override
  public double priceAt(GradientStep target) {
    search(target, false);
    return binding ? price : 0;
  }

  @Override
  public boolean binding() {
    return binding;
  }

  /** Finds the price, and returns the share of the budget that the last round spent. */
  private double search(GradientStep target, boolean write) {
    boolean freeSeen = !binding;
    if (freeSeen) {
      double free = spend(target, 0, write);
      if (free <= 1) {
        return free;
      }
    }
    binding = true;
    // Logarithms of prices: one that spends too much, one that spends too little, and the last two.
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double at = Math.log(price);
    double last = at;
    double lastMiss = Double.NaN;
    double spent = 0;
    double stride = FIRST_STRIDE;
    for (int round = 0; round < MOST_ROUNDS; round++, stride = Math.min(32, 2 * stride)) {
      price = Math.exp(at);
      spent = spend(target, price, write);
      double miss = Math.log(spent);
      low = miss > 0 ? at : low;
      high = miss > 0 ? high : at;
      if (Math.abs(miss) <= MISS || high - low < 1e-13) {
        break;
      }
      if (!freeSeen && round > 1 && low == Double.NEGATIVE_INFINITY) {
        freeSeen = true;
        double free = spend(target, 0, write);
        if (free <= 1) {
          binding = false;
          return free;
        }
      }
      double seen = (lastMiss - miss) / (at - last);
      elasticity = seen > 0 && Double.isFinite(seen) ? seen : round == 0 ? elasticity : 1e-9;
      double next = at + Math.max(-stride, Math.min(stride, miss / elasticity));
      // A secant that has not halved the miss may be crawling along a flat stretch.
      boolean slow = Math.abs(miss) > Math.abs(lastMiss) / 2 && Double.isFinite(high - low);
      last = at;
      lastMiss = miss;
      at = !slow && low < next && next < high ? next : (low + high) / 2;
    }
    return spent;
  }

  private double spend(GradientStep target, double itsPrice, boolean write) {
    double sum =
        problem.aggregate(new Balancing(budget, target, itsPrice, write)).sum(Subtotal.SPENT);
    return (budget.norm() == 1 ? sum : Math.sqrt(sum)) / budget.size();
  }

  /** Balances every row at one price. It may write the variables, but does not tell the lever. */
  private record Balancing(Budget budget, GradientStep point, double price, boolean write)
      implements Problem.PlanStep {
    @Override
    public void run(PlanView now, Totals totals) {
      GradientStep.Target target = point.on(now);
      double step = point.step() > 0 ? point.step() : 1;
      double[] values = now.get(now.formulation().lever().field());
      double[] levels = now.get(LEVEL);
      Bounds bounds = now.bounds();
      RowBalance row = new RowBalance();
      boolean squared = budget.norm() == 2 && !budget.isBox();
      double spent = 0;
      for (int agent = now.block().from(); agent < now.block().to(); agent++) {
        int first = now.first(agent);
        int end = now.first(agent + 1);
        double cost = first < end ? now.cost(first) : 1;
        double pressure = price * step * cost;
        // Kept just inside, since a change is rounded again when it is added to a value.
        double reach = budget.isBox() ? Math.max(0, budget.reach(cost) * (1 - 1e-15) - 1e-15) : 1;
        row.open(end - first, squared ? 0 : pressure);
        for (int i = first; i < end; i++) {
          double scale = target.scale(i);
          row.add(
              target.offset(i) / scale,
              squared ? scale / (1 + pressure * scale / budget.size()) : scale,
              Math.min(reach, bounds.room(i, true)),
              Math.min(reach, bounds.room(i, false)));
        }
        if (row.moves()) {
          levels[agent] = row.solve(levels[agent] * step) / step;
          for (int i = first; i < end; i++) {
            double change = row.change(i - first);
            spent += cost * (squared ? change * change : Math.abs(change));
            values[i] = write ? bounds.moved(i, change) : values[i];
          }
        } else if (write) {
          System.arraycopy(bounds.initial(), first, values, first, end - first);
        }
      }
      totals.add(Subtotal.SPENT, spent);
    }
  }
}
