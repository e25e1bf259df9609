package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import suasion.Dense;
import suasion.Instance;
import suasion.model.AgentBatch;

/** The baselines against the paper's pseudo-code, run with dense solves. */
class BaselinesTest {
  private static final int SIZE = 30;
  private static final double BUDGET = 4;

  private final Instance instance = connected();
  private final Dense dense = new Dense(instance);
  private final AgentBatch agents = instance.agents();

  private static Instance connected() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] edges =
        IntStream.range(0, 2 * SIZE)
            .mapToObj(
                k -> new double[] {k % SIZE, (k + 1 + 6 * (k / SIZE)) % SIZE, random.nextDouble()})
            .toArray(double[][]::new);
    return new Instance(edges, Instance.random(1, SIZE, false, false).agents(), false);
  }

  @Test
  void gradientInitMovesTheMostSensitiveAgentWhileTheBudgetHolds() {
    double[] plan = agents.resistance();
    for (double[] next = plan.clone(); instance.used(next, 1) <= BUDGET; ) {
      plan = next.clone();
      double[] gradient = dense.gradient(plan);
      int agent = least(i -> next[i] == agents.resistance()[i], i -> -Math.abs(gradient[i]));
      next[agent] = gradient[agent] >= 0 ? agents.lower()[agent] : agents.upper()[agent];
    }
    assertThat(Trial.run(instance, 1, BUDGET, "method=gradient-init").resistances())
        .containsExactly(plan);
  }

  @Test
  void gradientChanResetsTheLeastSensitiveAgentUntilTheBudgetHolds() {
    assertThat(Trial.run(instance, 1, BUDGET, "method=gradient-chan").resistances())
        .containsExactly(retreat((plan, i) -> Math.abs(dense.gradient(plan)[i])));
  }

  @Test
  void columnSumResetsTheAgentsLeastListenedTo() {
    assertThat(Trial.run(instance, 1, BUDGET, "method=column-sum").resistances())
        .containsExactly(retreat((plan, i) -> dense.columnSum(i)));
  }

  private double[] retreat(BiFunction<double[], Integer, Double> score) {
    double[] plan = Trial.run(instance, 1, Double.POSITIVE_INFINITY).resistances();
    while (instance.used(plan, 1) > BUDGET) {
      int agent = least(i -> plan[i] != agents.resistance()[i], i -> score.apply(plan, i));
      plan[agent] = agents.resistance()[agent];
    }
    return plan;
  }

  private static int least(IntPredicate eligible, ToDoubleFunction<Integer> score) {
    return IntStream.range(0, SIZE)
        .filter(eligible)
        .boxed()
        .min(Comparator.comparingDouble(score))
        .orElseThrow();
  }
}
