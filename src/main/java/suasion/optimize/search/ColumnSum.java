package suasion.optimize.search;

import java.util.Optional;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.optimize.Start;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Selection;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;

/** A baseline of the paper: from the unbudgeted optimum, resets those least listened to. */
public record ColumnSum() implements Search {
  @Override
  public StopReason run(Assignment task) {
    if (task.affordableOptimum().isPresent()) {
      // Summed in another order, a plan that just fits might seem to need an agent reset.
      return StopReason.CONVERGED;
    }
    Problem problem = task.problem();
    // The selection needs the vector that the product is formed from, so the sums move out first.
    Field sums = new Field("column sums", 1);
    try (Loan loan = problem.engine().loan("the column sums")) {
      PlanRule inverseStrength = (now, i) -> now.block().agents().inverseStrength()[i];
      problem.write(sums, problem.timesTranspose(loan, inverseStrength));
    }
    Selection.keepBest(problem, task.budget(), (now, i) -> now.get(sums)[i]);
    return StopReason.CONVERGED;
  }

  @Override
  public Optional<Start> fixedStart() {
    return Optional.of(Start.UNBUDGETED);
  }
}
