package suasion.optimize.search;

import java.util.List;
import java.util.Optional;
import suasion.engine.Field;
import suasion.optimize.Start;
import suasion.optimize.StopReason;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Tracker;
import suasion.options.Option;

/** Improves the current plan within a budget. */
public interface Search {
  /**
   * One search's work.
   *
   * @param initialLoss improvement counts from here
   * @param affordableOptimum holds the optimum without a budget, if that is known and affordable
   * @param rough whether a quick plan will do. A search may then leave out its slow refinements
   */
  record Assignment(
      Problem problem,
      Budget budget,
      Tracker tracker,
      double initialLoss,
      Optional<Field> affordableOptimum,
      boolean rough) {
    public Assignment(Problem problem, Budget budget, Tracker tracker, double initialLoss) {
      this(problem, budget, tracker, initialLoss, Optional.empty(), false);
    }

    /** A part of this work. */
    Assignment of(Problem itsProblem, Budget itsBudget, Tracker itsTracker) {
      return new Assignment(
          itsProblem, itsBudget, itsTracker, initialLoss, Optional.empty(), rough);
    }
  }

  /** Leaves a feasible plan. It reports each iteration to the tracker, and stops at its limits. */
  StopReason run(Assignment task);

  /** The options that tune it alone. The commands take them, and checkpoints depend on them. */
  default List<Option<?>> parameters() {
    return List.of();
  }

  default boolean supports(double norm) {
    return true;
  }

  /** Whether it is defined only for the paper's problem: a linear objective, by resistances. */
  default boolean isBaseline() {
    return true;
  }

  /** Where it starts by definition, or empty if the user may choose. */
  default Optional<Start> fixedStart() {
    return Optional.empty();
  }
}
