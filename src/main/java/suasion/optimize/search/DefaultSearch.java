package suasion.optimize.search;

import java.util.List;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Budget;
import suasion.optimize.budget.Spending;
import suasion.optimize.dense.DenseSearch;
import suasion.optimize.objective.Formulation;
import suasion.optimize.objective.Objective;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;
import suasion.optimize.objective.ReturnProbability;

/**
 * Hands each shape of problem and budget to the search that suits it. Where that finds only a local
 * optimum and the problem is small, a {@link DenseSearch} looks for a better one. Last, the changes
 * that gain nothing are undone.
 */
public record DefaultSearch() implements Search {
  private static final int MOST_ESCAPES = 20;

  @Override
  public StopReason run(Assignment task) {
    Problem problem = task.problem();
    Formulation asked = problem.formulation();
    Budget budget = task.budget();
    if (asked.isMonotone() && task.initialLoss() <= 0) {
      problem.assign(PlanView::initial);
      return StopReason.CONVERGED;
    }
    if (task.affordableOptimum().isPresent() && !budget.isBox()) {
      problem.restore(task.affordableOptimum().get());
      if (asked.isMonotone()) {
        return StopReason.CONVERGED;
      }
    }
    StopReason reason = search(task);
    boolean exact = budget.isBox() ? asked.isMonotone() : LinearSearch.suits(task);
    if (reason == StopReason.TIME_LIMIT || (exact && asked.isLinear())) {
      return reason;
    }
    if (!DenseSearch.suits(problem, budget)) {
      Pruning.run(problem, task.tracker());
      return reason;
    }
    DenseSearch dense = new DenseSearch(problem, budget);
    boolean optimal = exact || (asked.isConvex() && !budget.countsAgents());
    if (!optimal
        && !task.tracker().exhausted()
        && dense.explore(task.initialLoss(), task.tracker().aside(1)::exhausted)) {
      Spending.enforce(problem, budget);
      task.tracker().record(dense.loss(), 0);
      if (!asked.isCount() && !budget.countsAgents()) {
        // Single moves have found the right valley, and the gradient finds its floor.
        reason = search(task);
        dense = new DenseSearch(problem, budget);
      }
    }
    dense.prune();
    return reason;
  }

  private static StopReason search(Assignment task) {
    Problem problem = task.problem();
    Formulation asked = problem.formulation();
    if (task.budget().isBox() && asked.isMonotone()) {
      return PolicyIteration.optimize(problem, task.budget(), task.tracker());
    }
    if (LinearSearch.suits(task)) {
      return LinearSearch.run(task);
    }
    List<Objective> stages = asked.objective().approximations(problem);
    if (!stages.isEmpty()) {
      return Continuation.run(task, stages);
    }
    if (task.budget().countsAgents() && !task.budget().isBox()) {
      return new BatchSwap(task).run();
    }
    StopReason reason = descend(task);
    if (asked.isConvex() && reason == StopReason.CONVERGED) {
      return new ConvexDescent(task).run();
    }
    for (int escapes = 0; escapes < MOST_ESCAPES && !asked.isMonotone(); escapes++) {
      if (reason != StopReason.CONVERGED || !WholeMoves.improve(task)) {
        break;
      }
      reason = descend(task);
    }
    return reason;
  }

  private static StopReason descend(Assignment task) {
    Problem problem = task.problem();
    if (!problem.formulation().bendsUpward()) {
      return new SpectralGradient(task).run();
    }
    ReturnProbability.measure(problem);
    return new ScaledGradient(
            task, (now, i) -> 1, loss -> Descent.worthwhile(problem, task.initialLoss() - loss))
        .run();
  }

  @Override
  public boolean isBaseline() {
    return false;
  }
}
