package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.Instance;
import suasion.engine.local.LocalEngine;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.optimize.lever.OpinionLever;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Observer;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.Search;

/** What holds even if a search is wrong. */
class SafeguardsTest {
  private static final Instance GRAPH = Instance.random(1, 10, false, false);

  @ParameterizedTest
  @CsvSource({
    "1, 100, 1.5, outside their bounds",
    "1, 0.01, 0.5, spends more than its budget",
    "2.5, 0.01, 0.5, spends more than its budget",
    "0, 2, 0.5, spends more than its budget",
    "Infinity, 0.01, 0.5, spends more than its budget",
    "1, 100, 1, the wrong way"
  })
  void aFaultyPlanEndsTheRunAsADefect(double norm, double budget, double opinion, String fault) {
    try (LocalEngine engine = GRAPH.engine(2)) {
      Problem problem = Trial.problem(engine, GRAPH, "lever=opinion");
      Measurement before = measured(problem);
      problem.assign((now, i) -> opinion);
      assertThatThrownBy(
              () -> PlanCheck.require(problem, new Budget(norm, budget), before, measured(problem)))
          .hasMessageContaining(fault)
          .hasMessageContaining("defect");
    }
  }

  @Test
  void soDoesAnObjectiveThatBelongsToAnotherPlan() {
    try (LocalEngine engine = GRAPH.engine(2)) {
      Problem problem = Trial.problem(engine, GRAPH, "lever=opinion");
      Measurement before = measured(problem);
      problem.assign((now, i) -> 0);
      assertThatThrownBy(() -> PlanCheck.require(problem, Budget.unlimited(1), before, before))
          .hasMessageContaining("has the objective");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSearchThatWouldNeverEndIsStopped(boolean unrecorded) {
    Search endless =
        task -> {
          Tracker tracker = unrecorded ? task.tracker().unrecorded(1) : task.tracker();
          while (!tracker.exhausted()) {
            Thread.onSpinWait();
          }
          return StopReason.CONVERGED;
        };
    assertThat(planBy(endless).stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
  }

  @Test
  void thePlannerChecksWhatASearchLeaves() {
    Search reckless =
        task -> {
          task.problem().assign((now, i) -> now.initial(i) - 0.01 - now.bounds().room(i, false));
          return StopReason.CONVERGED;
        };
    assertThatThrownBy(() -> planBy(reckless)).hasMessageContaining("outside their bounds");
  }

  /** Near zero the doubles lie so close that stepping from one to the next would never arrive. */
  @Test
  void anExtremeNearZeroIsWithinTheBox() {
    for (int hundredths = 1; hundredths < 100; hundredths++) {
      for (double cost : new double[] {0.7, 3, 7}) {
        double[] initial = {Math.nextUp(hundredths / 100.0 / cost)};
        Bounds bounds = new Bounds(initial, new double[] {-1}, new double[] {2}, null);
        double size = hundredths / 100.0;
        double value = new Budget(Double.POSITIVE_INFINITY, size).extreme(bounds, 0, cost, false);
        assertThat(cost * (initial[0] - value)).isBetween(size - 1e-14, size);
      }
    }
  }

  private static Measurement measured(Problem problem) {
    return problem.measurement(problem.prove(1e-6).errorBound());
  }

  private static Plan planBy(Search search) {
    PlanSettings settings =
        new PlanSettings(
            ObjectiveKind.MEAN,
            LeverKind.OPINION,
            new OpinionLever(),
            0.5,
            Goal.MINIMIZE,
            OpinionRange.UNIT,
            1,
            1e-6,
            Method.DEFAULT,
            Start.INITIAL,
            false,
            Long.MAX_VALUE,
            Double.POSITIVE_INFINITY,
            method -> search);
    try (LocalEngine engine = GRAPH.engine(2)) {
      return new Planner(engine, GRAPH.setting(), settings, Observer.NONE)
          .plan(100, Method.DEFAULT, Start.INITIAL);
    }
  }
}
