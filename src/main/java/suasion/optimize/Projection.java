package suasion.optimize;

import suasion.engine.Vectors;
import suasion.model.Agents;
import suasion.model.Block;
import suasion.optimize.Bisection.Bracket;
import suasion.optimize.Bisection.Search;
import suasion.solve.Fields;

/**
 * Projects onto the bounds and the budget, for norms of 1 or more. It brackets the multiplier λ by
 * aggregates, starting from the last projection's, and then mixes the proximal steps at the two
 * ends so that their spends average to the budget. The budget is convex, so the mix is feasible.
 */
final class Projection {
  /** A bracket of 0.2%. The mix is then right to about the square of that. */
  static final long COARSE = Grid.OCTAVE >> 9;

  /** A bracket of 1e-11, which the mix makes exact to rounding. */
  static final long EXACT = Grid.OCTAVE >> 37;

  /** The share of the budget to aim at, which leaves room for rounding. */
  private static final double LIMIT = 1 - 1e-12;

  private static final Search BUCKETED = new Search(256, 8 * Grid.OCTAVE, false);
  private static final Search DIRECT = new Search(8, Grid.OCTAVE, true);

  private final Problem problem;
  private final Budget budget;
  private final long resolution;

  /** λ divided by the step. It changes little from one step to the next. */
  private double price;

  private boolean binding = true;

  Projection(Problem problem, Budget budget, long resolution, double priceGuess) {
    this.problem = problem;
    this.budget = budget;
    this.resolution = resolution;
    this.price = priceGuess;
  }

  /** Makes the projection of the target the current plan. */
  void apply(Target target) {
    Budget limit = budget;
    if (budget.isBox()) {
      problem.solver().change((block, vectors, totals) -> clip(block, vectors, target, limit));
      return;
    }
    Bracket bracket = bracket(target);
    double mix =
        bracket.atLow() > bracket.atHigh()
            ? (LIMIT - bracket.atHigh()) / (bracket.atLow() - bracket.atHigh())
            : 0;
    double low = bracket.low();
    double high = bracket.high();
    problem
        .solver()
        .change((block, vectors, totals) -> shrink(block, vectors, target, limit, low, high, mix));
  }

  /** The loss that a unit more of budget would save, to first order, at the projection. */
  double priceAt(Target target) {
    bracket(target);
    return binding ? price : 0;
  }

  /** Whether the budget held the last projection back. */
  boolean binding() {
    return binding;
  }

  private Bracket bracket(Target target) {
    double step = target.step() > 0 ? target.step() : 1;
    Bracket bracket =
        budget.norm() == 1
            ? Bisection.find(
                SpendCurves.bucketed(problem.engine(), budget, target),
                BUCKETED,
                LIMIT,
                price * step,
                resolution)
            : Bisection.find(
                SpendCurves.direct(problem.engine(), budget, target),
                DIRECT,
                LIMIT,
                price * step,
                resolution);
    binding = bracket.high() > 0;
    price = binding ? bracket.high() / step : price;
    return bracket;
  }

  private static void clip(Block block, Vectors vectors, Target target, Budget budget) {
    Agents agents = block.agents();
    Target.Offsets offsets = target.on(block, vectors);
    double[] alpha = vectors.write(Fields.RESISTANCE);
    for (int i = block.from(); i < block.to(); i++) {
      double wanted = agents.initial()[i] + offsets.of(i);
      alpha[i] =
          Math.max(
              budget.extreme(agents, i, false), Math.min(budget.extreme(agents, i, true), wanted));
    }
  }

  private static void shrink(
      Block block,
      Vectors vectors,
      Target target,
      Budget budget,
      double low,
      double high,
      double mix) {
    Agents agents = block.agents();
    Target.Offsets offsets = target.on(block, vectors);
    double[] alpha = vectors.write(Fields.RESISTANCE);
    for (int i = block.from(); i < block.to(); i++) {
      double offset = offsets.of(i);
      double room = agents.room(i, offset > 0);
      double less = budget.shrink(Math.abs(offset), high * agents.cost(i), room);
      double more = budget.shrink(Math.abs(offset), low * agents.cost(i), room);
      // An agent that uses all its room lands on its bound exactly.
      alpha[i] =
          agents.moved(i, Math.copySign(less == room ? 1 : less + mix * (more - less), offset));
    }
  }
}
