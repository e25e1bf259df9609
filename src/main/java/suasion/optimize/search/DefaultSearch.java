package suasion.optimize.search;

import java.util.List;
import suasion.block.Domain;
import suasion.optimize.StopReason;
import suasion.optimize.budget.Spending;
import suasion.optimize.dense.DenseSearch;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Formulation;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.ReturnProbability;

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
    if (budget.isBox() && asked.isMonotone()) {
      StopReason reason = PolicyIteration.optimize(problem, budget, task.tracker());
      return asked.isLinear() || task.rough() ? reason : pruned(task, reason);
    }
    if (LinearSearch.suits(task)) {
      return LinearSearch.run(task);
    }
    if (asked.isConvex() && (budget.isBox() || !budget.countsChanges())) {
      StopReason reason = pruned(task, descend(task));
      ConvexDescent rest = new ConvexDescent(task);
      return reason != StopReason.CONVERGED || task.rough() || rest.solveAndProve()
          ? reason
          : pruned(task, rest.run());
    }
    return explored(task, findLocalOptimum(task));
  }

  private static StopReason findLocalOptimum(Assignment task) {
    Problem problem = task.problem();
    List<Objective> stages = problem.formulation().objective().approximations(problem);
    if (!stages.isEmpty()) {
      return Continuation.run(task, stages);
    }
    if (problem.domain() == Domain.CANDIDATES
        || (task.budget().countsChanges() && !task.budget().isBox())) {
      return swap(task);
    }
    if (!problem.formulation().lever().isSeparable()) {
      return GradientDescent.scaled(task, (now, i) -> 1);
    }
    StopReason reason = descend(task);
    for (int escapes = 0; escapes < MOST_ESCAPES && !problem.formulation().isLinear(); escapes++) {
      if (reason != StopReason.CONVERGED || task.rough() || !WholeMoves.improve(task)) {
        break;
      }
      reason = descend(task);
    }
    return reason;
  }

  /** Undoes the changes that gain nothing in a plan that was searched for roughly. */
  public static void prune(Assignment task) {
    pruned(task, StopReason.CONVERGED);
  }

  /** The search for whole changes. */
  static StopReason swap(Assignment task) {
    return task.problem().domain() == Domain.CANDIDATES
        ? new LinkSearch(task).run()
        : new BatchSwap(task).run();
  }

  /** Looks beyond a local optimum if the problem is small, and prunes the plan in any case. */
  private static StopReason explored(Assignment task, StopReason reason) {
    Problem problem = task.problem();
    if (reason != StopReason.CONVERGED
        || task.tracker().exhausted()
        || !DenseSearch.suits(problem)) {
      return pruned(task, reason);
    }
    DenseSearch dense = new DenseSearch(problem, task.budget());
    if (dense.explore(task.initialLoss(), task.tracker().unrecorded(1)::exhausted)) {
      Spending.enforce(problem, task.budget());
      task.tracker().record(dense.loss(), 0);
      if (!problem.formulation().isCount() && !task.budget().countsChanges()) {
        // Single moves have found a better valley, and the gradient finds its floor.
        return pruned(task, descend(task));
      }
    }
    dense.prune();
    return reason;
  }

  /** Undoes the changes that gain nothing, unless time is up. */
  private static StopReason pruned(Assignment task, StopReason reason) {
    if (task.tracker().unrecorded(1).exhausted()) {
      return reason;
    }
    if (DenseSearch.suits(task.problem())) {
      new DenseSearch(task.problem(), task.budget()).prune();
    } else if (!task.rough()) {
      Pruning.run(task.problem(), task.budget(), task.tracker());
    }
    return reason;
  }

  private static StopReason descend(Assignment task) {
    Problem problem = task.problem();
    if (!problem.formulation().bendsUpward()) {
      return GradientDescent.plain(task);
    }
    ReturnProbability.measure(problem);
    return GradientDescent.scaled(task, (now, i) -> 1);
  }

  @Override
  public boolean isBaseline() {
    return false;
  }
}
