package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.Dense;
import suasion.Instance;
import suasion.model.ArrayOps;
import suasion.options.Option;

/** Plans on generated graphs, against baselines that dense solves give. */
class PlanQualityTest {
  /** A few agents have many neighbours, and opinions lie close together, as measured ones do. */
  private static Instance society(long seed, int size, boolean directed, double... resistances) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> edges = new ArrayList<>();
    edges.add(new double[] {1, 0, 1});
    for (int i = 2; i < size; i++) {
      Set<Double> friends = new TreeSet<>();
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        friends.add(edges.get(random.nextInt(edges.size()))[random.nextInt(2)]);
      }
      for (double friend : friends) {
        boolean reversed = directed && random.nextInt(3) == 0;
        edges.add(reversed ? new double[] {friend, i, 1} : new double[] {i, friend, 1});
      }
    }
    return Instance.of(
        edges.toArray(double[][]::new),
        ArrayOps.doubles(size, i -> 0.3 + 0.2 * (random.nextDouble() + random.nextDouble())),
        ArrayOps.doubles(size, i -> resistances[random.nextInt(resistances.length)]),
        directed);
  }

  /** For each agent, how far every settled opinion moves with its innate one. */
  private static double[][] responses(Instance instance) {
    Dense dense = new Dense(instance);
    return IntStream.range(0, instance.size())
        .mapToObj(i -> ArrayOps.doubles(instance.size(), j -> i == j ? 1 : 0))
        .map(unit -> dense.equilibrium(instance.agents().resistance(), unit))
        .toArray(double[][]::new);
  }

  @Test
  void supportWinsAsManyAsGreedyDoes() {
    double distributed = 0;
    double greedy = 0;
    for (int seed = 0; seed < 6; seed++) {
      Instance instance = society(seed, 120, seed % 3 == 2, 0.5);
      String[] question = {"objective=support", "threshold=0.62", "goal=maximize", "lever=opinion"};
      double baseline = greedySupport(instance, 0.62, 3 + seed);
      assertThat(Trial.run(instance, 0, 3 + seed, question).objective())
          .isGreaterThanOrEqualTo(baseline);
      greedy += baseline;
      distributed +=
          Trial.run(instance.withBystanders(Instance.BYSTANDERS), 0, 3 + seed, question)
              .objective();
    }
    assertThat(distributed).isGreaterThan(0.97 * greedy);
  }

  @Test
  void supportOnRedditWinsTwentyWithElevenChanges() {
    Instance reddit = Instance.shared("reddit", false);
    for (Instance instance : List.of(reddit, reddit.withBystanders(Instance.BYSTANDERS))) {
      Trial trial =
          Trial.run(
              instance,
              0,
              11,
              "objective=support",
              "threshold=0.6",
              "goal=maximize",
              "lever=opinion");
      assertThat(trial.improvement()).isGreaterThanOrEqualTo(20);
    }
  }

  /** Agents who hardly resist beside ones who hardly listen make the loss a long narrow valley. */
  @Property(seed = "1", tries = 40)
  void aConvexProblemIsCertifiedToOnePercent(
      @ForAll long seed,
      @ForAll boolean directed,
      @ForAll @IntRange(min = 1, max = 3) int objective,
      @ForAll @IntRange(max = 3) int norm) {
    Trial trial =
        Trial.run(
            society(seed, 60, directed, 0.001, 0.01, 0.5, 0.999),
            new double[] {1, 1.5, 2, Double.POSITIVE_INFINITY}[norm],
            Math.pow(4, new SplittableRandom(seed).nextInt(-3, 2)),
            "objective=" + Option.spell(ObjectiveKind.values()[objective]),
            "lever=opinion",
            "tolerance=1e-9",
            "certify=true");
    assertThat(trial.plan().stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(trial.plan().certifiedShare()).isGreaterThan(0.99);
  }

  @Test
  void aTinyGainThatManyAgentsShareIsNotPrunedAway() {
    Trial trial =
        Trial.run(
            society(1, 1000, false, 0.002),
            2,
            0.001,
            "objective=polarization",
            "lever=opinion",
            "tolerance=1e-9");
    double slope = Math.sqrt(Arrays.stream(trial.influence()).map(x -> x * x).sum());
    assertThat(trial.improvement()).isCloseTo(0.001 * slope, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "1, 60", "2, 1", "2, 5"})
  void theDefaultDoesAsWellAsThePublishedMethodRunToItsEnd(double norm, double budget) {
    for (int seed = 0; seed < 3; seed++) {
      Instance instance = society(seed, 400, seed == 2, 0.1, 0.3, 0.5, 0.7, 0.9);
      Trial patient =
          Trial.run(instance, norm, budget, "method=paper", "start=best", "stop-change=1e-7");
      assertThat(Trial.run(instance, norm, budget).improvement())
          .isGreaterThan(0.98 * patient.improvement());
    }
  }

  /** Each time, raises to 1 the opinion that wins most. */
  private static double greedySupport(Instance instance, double threshold, int changes) {
    double[][] responses = responses(instance);
    double[] innate = instance.agents().opinion().clone();
    double[] z = new Dense(instance).equilibrium(instance.agents().resistance());
    for (int change = 0; change < changes; change++) {
      double[] base = z;
      IntFunction<double[]> raised =
          i -> ArrayOps.doubles(base.length, j -> base[j] + (1 - innate[i]) * responses[i][j]);
      int best =
          IntStream.range(0, z.length)
              .boxed()
              .max(Comparator.comparingLong(i -> above(raised.apply(i), threshold)))
              .orElseThrow();
      z = raised.apply(best);
      innate[best] = 1;
    }
    return above(z, threshold);
  }

  private static long above(double[] z, double threshold) {
    return Arrays.stream(z).filter(opinion -> opinion > threshold).count();
  }
}
