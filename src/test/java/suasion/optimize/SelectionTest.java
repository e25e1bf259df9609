package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import suasion.Instance;
import suasion.engine.local.LocalEngine;
import suasion.optimize.budget.Selection;
import suasion.optimize.problem.Problem;

class SelectionTest {

  private static double[] chosen(double[] scores, double[] weights, double limit, int slices) {
    Instance instance = Instance.random(1, scores.length, false, false);
    try (LocalEngine engine = instance.engine(slices)) {
      Problem problem = Trial.problem(engine, instance);
      try (Selection selection =
          new Selection(
              problem,
              (now, i) -> scores[(int) now.block().ids().key(i)],
              (now, i) -> weights[(int) now.block().ids().key(i)])) {
        return Instance.read(problem, selection.upTo(limit).either((now, i) -> 1, (now, i) -> 0));
      }
    }
  }

  @Property(seed = "1", tries = 100)
  void takesTheLongestRunFromTheTopThatFits(
      @ForAll long seed, @ForAll @IntRange(max = 120) int limit) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] scores =
        random.doubles(100).map(x -> x < 0.1 ? 0 : Math.pow(10, 100 * x - 50)).toArray();
    double[] weights = random.doubles(100, 0.5, 1.5).toArray();
    double[] expected = new double[100];
    double total = 0;
    for (int agent :
        IntStream.range(0, 100)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -scores[i]))
            .toList()) {
      total += weights[agent];
      expected[agent] = scores[agent] > 0 && total <= limit ? 1 : 0;
    }
    assertThat(chosen(scores, weights, limit, 4)).containsExactly(expected);
  }

  @Test
  void splitsTiesTheSameWayForAnyBlocks() {
    double[] ones = Instance.filled(300, 1);
    double[] chosen = chosen(ones, ones, 17, 1);
    assertThat(Arrays.stream(chosen).sum()).isEqualTo(17);
    assertThat(chosen(ones, ones, 17, 7)).containsExactly(chosen);
  }
}
