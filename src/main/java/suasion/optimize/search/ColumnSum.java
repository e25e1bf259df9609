package suasion.optimize.search;

import java.util.Optional;
import suasion.optimize.Start;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Selection;
import suasion.optimize.objective.Problem;
import suasion.solve.SolverVectors;

/** A baseline of the paper: from the unbudgeted optimum, resets those least listened to. */
public record ColumnSum() implements Search {
  @Override
  public StopReason run(Assignment task) {
    if (task.affordableOptimum().isPresent()) {
      // Summed in another order, a plan that just fits might seem to need an agent reset.
      return StopReason.CONVERGED;
    }
    Problem problem = task.problem();
    problem.multiply((now, i) -> 0, (now, i) -> now.block().agents().inverseStrength()[i]);
    Selection.keepBest(
        problem, task.budget(), (now, i) -> now.get(SolverVectors.PRODUCT)[2 * i + 1]);
    return StopReason.CONVERGED;
  }

  @Override
  public Optional<Start> fixedStart() {
    return Optional.of(Start.UNBUDGETED);
  }
}
