package suasion.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import suasion.engine.Totals;

class MovePolicyTest {
  @Test
  void afterABreakdownTheDynamicsRunForAWhileAndAfterFourForGood() {
    // The two residuals are orthogonal, so BiCG has no step.
    Totals sums = new Totals();
    sums.addAll(SolverTotal.U_U, 1, 1);
    sums.raise(SolverTotal.OPINION_ERROR, 1);
    MovePolicy policy = new MovePolicy(false);

    assertThat(policy.next(sums, Move.RESTART).length0()).isEqualTo(1);
    assertThat(policy.struggling()).isTrue();
    assertThat(policy.hasGivenUp()).isFalse();
    IntStream.range(0, 2 + 8 + 32).forEach(sweep -> policy.next(sums, Move.RESTART));
    assertThat(policy.hasGivenUp()).isTrue();
  }
}
