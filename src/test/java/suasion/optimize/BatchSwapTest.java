package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.Dense;
import suasion.Instance;

class BatchSwapTest {

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void comesCloseToExhaustiveSearch(boolean costs) {
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    int optimal = 0;
    for (int seed = 0; seed < 150; seed++) {
      Instance instance = Instance.random(seed, 4 + seed % 7, seed % 2 == 0, costs);
      Dense dense = new Dense(instance);
      int budget = 1 + seed % 4;
      double best =
          dense
              .corners()
              .filter(plan -> instance.used(plan, 0) <= budget)
              .mapToDouble(dense::objective)
              .min()
              .orElseThrow();
      Trial trial = Trial.run(instance, 0, budget);
      double possible = trial.before() - best;
      double share = possible < 1e-5 ? 1 : trial.improvement() / possible;
      shares.accept(share);
      optimal += share > 0.9999 ? 1 : 0;
    }
    System.out.println(
        "Norm 0 against exhaustive search, costs "
            + costs
            + ": "
            + optimal
            + " optimal, shares "
            + shares);
    assertThat(shares.getMax()).isLessThan(1.001);
    assertThat(shares.getAverage()).isGreaterThan(0.999);
    assertThat(shares.getMin()).isGreaterThan(0.9);
  }

  @Test
  void sweepsGrowLikeTheLogarithmOfTheBudget() {
    Instance instance = Instance.random(1, 5000, false, false);
    long few = Trial.run(instance, 0, 8).sweeps();
    assertThat(Trial.run(instance, 0, 64).sweeps()).isLessThanOrEqualTo(2 * few);
    assertThat(Trial.run(instance, 0, 512).sweeps()).isLessThanOrEqualTo(3 * few);
  }
}
