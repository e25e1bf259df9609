package suasion.optimize.lever;

import suasion.engine.Step;
import suasion.optimize.budget.SeparableProjection;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;
import suasion.solve.Solver;

/** A lever whose variables are one of the solver's own vectors, with a value for each agent. */
interface AgentLever extends Lever {
  @Override
  default void change(Solver solver, Step write) {
    solver.change(write);
  }

  @Override
  default Projection projection(
      Problem problem, Budget budget, long resolution, double priceGuess) {
    return new SeparableProjection(problem, budget, resolution, priceGuess);
  }

  @Override
  default boolean isMonotone() {
    return true;
  }
}
