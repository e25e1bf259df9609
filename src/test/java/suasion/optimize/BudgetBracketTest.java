package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BudgetBracketTest {
  /** Powers of the budget that may level off, rise in steps, or count whole budgets. */
  @Test
  void itEndsSoonWithinTwoPercentOnAnyRisingCurve() {
    SplittableRandom random = new SplittableRandom(1);
    for (int curve = 0; curve < 2000; curve++) {
      double power = random.nextDouble(0.2, 1);
      double step = random.nextBoolean() ? 1e-9 : random.nextDouble(0.1, 5);
      boolean whole = random.nextBoolean();
      DoubleUnaryOperator gain =
          budget -> step * Math.floor(Math.pow(Math.min(budget, 1e4), power) / step);
      double needed = gain.applyAsDouble(Math.pow(10, random.nextDouble(1, 4)));
      if (needed == 0) {
        continue;
      }
      BudgetBracket bracket = new BudgetBracket(needed, whole);
      Optional<Double> next = Optional.of(bracket.rounded(Math.pow(10, random.nextDouble(0, 4))));
      for (int trials = 1; next.isPresent(); trials++) {
        assertThat(trials).as("curve %d", curve).isLessThan(30);
        double used = Math.min(next.get(), 1e4);
        next = bracket.after(new BudgetBracket.BudgetTrial(used, gain.applyAsDouble(used), null));
      }

      double answer = bracket.answer().orElseThrow();
      assertThat(gain.applyAsDouble(answer)).isGreaterThanOrEqualTo(needed);
      assertThat(gain.applyAsDouble(whole ? Math.floor(0.98 * answer) : 0.98 * answer))
          .as("curve %d", curve)
          .isLessThan(needed);
    }
  }
}
