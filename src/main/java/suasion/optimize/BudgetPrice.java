package suasion.optimize;

import org.jspecify.annotations.Nullable;

/** What one more unit of budget would buy: the budget's Lagrange multiplier at the current plan. */
final class BudgetPrice {
  /** A step this long, in units of the gradient's size, projects like the linearised problem. */
  private static final double LONG_STEP = 1e4;

  /** The price is taken just past the budget, since it may drop there, or the budget be 0. */
  private static final double NUDGE = 1e-7;

  private BudgetPrice() {}

  /** On the user's scale; null for a count of agents or no limit, which have no next unit. */
  static @Nullable Double of(Problem problem, Budget budget) {
    if (budget.countsAgents() || budget.isUnlimited()) {
      return null;
    }
    Aim aim = problem.aim();
    if (budget.isBox()) {
      AgentRule held =
          (now, i) ->
              now.agents().room(i, aim.wantsFirmer(now.opinions(), i))
                      > budget.reach(now.agents().cost(i))
                  ? Math.abs(now.opinions().sensitivity(i)) / now.agents().cost(i)
                  : 0;
      return problem.engine().aggregate(held.total()).sum(0);
    }
    double gradientSize = Descent.begin(problem);
    if (gradientSize == 0) {
      return 0.0;
    }
    Budget larger = new Budget(budget.norm(), budget.size() + NUDGE * (1 + budget.size()));
    return aim.stretch(
        new Projection(problem, larger, Projection.COARSE, gradientSize)
            .priceAt(new Target(Descent.BASE, LONG_STEP / gradientSize)));
  }
}
