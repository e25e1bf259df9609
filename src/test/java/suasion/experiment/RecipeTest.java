package suasion.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import suasion.model.AgentBatch;
import suasion.model.Ids;

class RecipeTest {
  private static final int SIZE = 100_000;
  private final Recipe recipe = new Recipe(7);
  private final AgentBatch agents = recipe.agents(Ids.of(LongStream.range(0, SIZE).toArray()));

  @Test
  void weightsAreUniformPositiveAndSymmetric() {
    double[] weights = IntStream.range(0, SIZE).mapToDouble(i -> recipe.weight(i, i / 3)).toArray();
    assertUniform(weights, 1e-6, 1);
    assertThat(IntStream.range(0, SIZE)).allMatch(i -> recipe.weight(i / 3, i) == weights[i]);
    assertThat(new Recipe(8).weight(3, 1)).isNotEqualTo(weights[3]);
  }

  @Test
  void oneBoundInAHundredIsTighter() {
    double[] lower = Arrays.stream(agents.lower()).filter(l -> l != 0.001).toArray();
    double[] upper = Arrays.stream(agents.upper()).filter(u -> u != 0.999).toArray();
    assertThat(List.of(lower.length, upper.length)).allMatch(n -> Math.abs(n - SIZE / 100) < 130);
    assertUniform(lower, 0.001, 0.1);
    assertUniform(upper, 0.9, 0.999);
  }

  @Test
  void opinionsAndResistancesAreUniformWithinTheirBounds() {
    assertUniform(agents.opinion(), 0, 1);
    double[] place = new double[SIZE];
    Arrays.setAll(
        place,
        i ->
            (agents.resistance()[i] - agents.lower()[i]) / (agents.upper()[i] - agents.lower()[i]));
    assertUniform(place, 0, 1);
    assertThat(agents.cost()).containsOnly(1);
    assertThat(agents.audience()).containsOnly(1);
  }

  @Test
  void valuesHaveSixDecimals() {
    assertThat(
            Stream.of(agents.opinion(), agents.resistance(), agents.lower(), agents.upper())
                .flatMapToDouble(values -> Arrays.stream(values, 0, 2000)))
        .allMatch(value -> BigDecimal.valueOf(value).stripTrailingZeros().scale() <= 6);
  }

  @Test
  void anAgentsValuesDependOnSeedAndIdAlone() {
    AgentBatch alone = recipe.agents(Ids.of(4711));
    assertThat(alone.opinion()).containsExactly(agents.opinion()[4711]);
    assertThat(alone.resistance()).containsExactly(agents.resistance()[4711]);
    assertThat(new Recipe(8).agents(Ids.of(4711)).opinion()).isNotEqualTo(alone.opinion());
  }

  /** The Kolmogorov-Smirnov test at a level of 0.001. */
  private static void assertUniform(double[] values, double low, double high) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int n = sorted.length;
    assertThat(sorted[0]).isGreaterThanOrEqualTo(low);
    assertThat(sorted[n - 1]).isLessThanOrEqualTo(high);
    assertThat(IntStream.range(0, n))
        .allMatch(
            i -> Math.abs((sorted[i] - low) / (high - low) - (i + 0.5) / n) < 1.95 / Math.sqrt(n));
  }
}
