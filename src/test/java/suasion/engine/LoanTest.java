package suasion.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import suasion.Instance;
import suasion.block.Domain;
import suasion.engine.local.LocalEngine;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.optimize.budget.Selection;
import suasion.optimize.lever.ResistanceLever;
import suasion.optimize.problem.Bookmark;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Mean;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;
import suasion.optimize.search.Descent;

class LoanTest {
  private static final Instance GRAPH = Instance.random(1, 10, false, false);

  private final LocalEngine engine = GRAPH.engine(2);
  private final Problem problem =
      Problem.of(
          engine,
          GRAPH.setting(),
          OpinionRange.UNIT,
          1e-6,
          new Mean(),
          new ResistanceLever(),
          Goal.MINIMIZE);

  @Test
  void aSecondBorrowerFailsUntilTheFirstIsDone() {
    Field scratch = new Field("scratch", 1);
    try (Loan second = engine.loan("the second")) {
      try (Loan first = engine.loan("the first")) {
        first.borrow(scratch);
        assertThatThrownBy(() -> second.borrow(scratch))
            .hasMessageContaining("'scratch' is lent to the first, so the second cannot use it");
        second.borrow(scratch.on(Domain.ENTRIES));
      }
      assertThat(second.borrow(scratch)).isEqualTo(scratch);
      assertThatThrownBy(() -> engine.loan("a third").borrow(scratch.on(Domain.ENTRIES)))
          .hasMessageContaining("lent to the second");
    }
  }

  @Test
  void noSolveOrProductOverwritesTheRanksOfASelection() {
    long sweeps = engine.sweeps();
    try (Selection open = new Selection(problem, PlanView::cost, PlanView::cost)) {
      assertThatThrownBy(() -> problem.reduce(0.1)).hasMessageContaining("lent to a selection");
      assertThatThrownBy(() -> problem.prove(1e-6)).hasMessageContaining("lent to a selection");
      assertThatThrownBy(() -> problem.timesTranspose(engine.loan("a product"), PlanView::cost))
          .hasMessageContaining("lent to a selection");
      assertThat(engine.sweeps()).isEqualTo(sweeps);
    }
    assertThat(problem.prove(1e-6).errorBound()).isLessThan(1e-6);
  }

  @Test
  void nothingOverwritesTheBaseOfADescentOrAnOpenBookmark() {
    try (Descent descent = new Descent(problem, new Budget(1, 1), Projection.COARSE);
        Bookmark bookmark = new Bookmark(problem, "trial")) {
      assertThatThrownBy(() -> problem.storeBase(engine.loan("a swap")))
          .hasMessageContaining("'base' is lent to a descent");
      assertThatThrownBy(() -> new Bookmark(problem, "trial"))
          .hasMessageContaining("lent to a bookmark");
    }
  }
}
