package suasion.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.Dense;
import suasion.Instance;
import suasion.block.GraphFacts;
import suasion.engine.local.LocalEngine;
import suasion.model.OpinionRange;
import suasion.solve.Proof.Ending;

class SolverTest {

  private record Solved(Proof proof, double[] equilibrium, double[] influence, long sweeps) {}

  private static Solved solve(Instance instance, double tolerance) {
    try (LocalEngine engine = instance.engine(3)) {
      Proof proof =
          new Solver(engine, instance.setting(), OpinionRange.UNIT, new RightSides(false, false))
              .prove(tolerance);
      return new Solved(
          proof,
          Instance.read(
              engine,
              (block, vectors) ->
                  new Opinions(block, vectors, new RightSides(false, false))::equilibrium),
          Instance.read(
              engine,
              (block, vectors) ->
                  i ->
                      new Opinions(block, vectors, new RightSides(false, false)).adjoint(i)
                          * vectors.get(SolverVectors.RESISTANCE)[i]),
          engine.sweeps());
    }
  }

  private static void assertProved(Solved solved, double tolerance, double[] exact) {
    assertThat(solved.proof().ending()).isEqualTo(Ending.CONVERGED);
    assertThat(solved.proof().errorBound()).isLessThanOrEqualTo(tolerance);
    assertThat(solved.equilibrium())
        .containsExactly(exact, within(solved.proof().errorBound() + 1e-13));
  }

  @Property(seed = "1", tries = 300)
  void meetsEachToleranceAgainstDenseLu(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 60) int size,
      @ForAll boolean directed,
      @ForAll @IntRange(min = 1, max = 11) int digits) {
    Instance instance = Instance.random(seed, size, directed, true);
    double[] alpha = instance.agents().resistance();
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(
        alpha, i -> List.of(alpha[i], alpha[i], 0.001, 1.0, 1 - 1e-9).get(random.nextInt(5)));
    double tolerance = Math.pow(10, -digits);
    Solved solved = solve(instance, tolerance);
    Dense dense = new Dense(instance);
    assertProved(solved, tolerance, dense.equilibrium(alpha));
    if (digits > 8) {
      assertThat(solved.influence()).containsExactly(dense.influence(alpha), within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6, 1e-8, 1e-9})
  void starMatchesItsClosedForm(double tolerance) {
    int size = 5000;
    double[] s = new SplittableRandom(3).doubles(size).toArray();
    double[] alpha = Instance.filled(size, 0.2);
    alpha[0] = 0.01;
    double leaves = Arrays.stream(s, 1, size).average().orElseThrow();
    double hub = (0.01 * s[0] + 0.99 * 0.2 * leaves) / (1 - 0.99 * 0.8);
    double[][] edges =
        IntStream.range(1, size).mapToObj(i -> new double[] {0, i, 1}).toArray(double[][]::new);
    Solved solved = solve(Instance.of(edges, s, alpha, false), tolerance);
    assertProved(
        solved,
        tolerance,
        IntStream.range(0, size).mapToDouble(i -> i == 0 ? hub : 0.2 * s[i] + 0.8 * hub).toArray());
    assertThat(solved.sweeps()).as("three distinct eigenvalues").isLessThan(10);
  }

  @Test
  void foldingTreesHalvesTheSweepsAndKeepsTheAnswer() {
    int size = 400;
    SplittableRandom random = new SplittableRandom(8);
    // A ring with trees hanging off it, and a tree on its own.
    double[][] edges =
        IntStream.range(0, size)
            .filter(i -> i != 380)
            .mapToObj(
                i ->
                    new double[] {
                      i,
                      i < 40 ? (i + 1) % 40 : random.nextInt(i > 380 ? 380 : 0, i),
                      random.nextDouble()
                    })
            .toArray(double[][]::new);
    Instance instance =
        Instance.of(
            edges,
            random.doubles(size).toArray(),
            random.doubles(size).map(x -> x < 0.5 ? 0.001 : x).toArray(),
            false);
    Solved folded = solve(instance, 1e-9);
    assertProved(folded, 1e-9, new Dense(instance).equilibrium(instance.agents().resistance()));
    try (LocalEngine plain = instance.engine(3)) {
      new Solver(
              plain,
              new GraphFacts(false, size, 0, size),
              OpinionRange.UNIT,
              new RightSides(false, false))
          .prove(1e-9);
      assertThat(folded.sweeps()).isLessThan(plain.sweeps() / 2);
    }
  }

  /** Plain BiCG breaks down here. */
  @ParameterizedTest
  @CsvSource({
    "2, 0.5, 1e-6",
    "3, 0.3, 1e-10",
    "50, 0.5, 1e-4",
    "50, 0.001, 1e-8",
    "50, 1e-6, 1e-6",
    "800, 0.1, 1e-10",
    "800, 0.002, 1e-6"
  })
  void directedCycleWithEqualResistancesMatchesItsClosedForm(
      int size, double alpha, double tolerance) {
    double[] s = new SplittableRandom(4).doubles(size).toArray();
    double[][] edges =
        IntStream.range(0, size)
            .mapToObj(i -> new double[] {i, (i + 1) % size, 1})
            .toArray(double[][]::new);
    double[] weights = IntStream.range(0, size).mapToDouble(k -> Math.pow(1 - alpha, k)).toArray();
    double total = Arrays.stream(weights).sum();
    double[] exact =
        IntStream.range(0, size)
            .mapToDouble(
                i ->
                    IntStream.range(0, size).mapToDouble(k -> weights[k] * s[(i + k) % size]).sum()
                        / total)
            .toArray();
    assertProved(
        solve(Instance.of(edges, s, Instance.filled(size, alpha), true), tolerance),
        tolerance,
        exact);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void equalOpinionsStayAndInfluenceIsStillFound(boolean directed) {
    Instance instance = Instance.random(5, 40, directed, false);
    Arrays.fill(instance.agents().opinion(), 0.3);
    Solved solved = solve(instance, 1e-8);
    assertProved(solved, 1e-8, Instance.filled(40, 0.3));
    assertThat(solved.influence())
        .containsExactly(
            new Dense(instance).influence(instance.agents().resistance()), within(1e-6));
  }

  @Test
  void anAgentWhoListensToNobodyKeepsItsOpinion() {
    Solved solved =
        solve(
            Instance.of(
                new double[][] {{0, 1, 2}, {1, 1, 5}},
                new double[] {1, 0.2, 0.7},
                new double[] {0.25, 0.001, 0.001},
                true),
            1e-12);
    assertProved(solved, 1e-12, new double[] {0.25 + 0.75 * 0.2, 0.2, 0.7});
    assertThat(solved.influence()).containsExactly(new double[] {0.25, 1.75, 1}, within(1e-12));
  }

  @Property(seed = "6", tries = 100)
  void weightsMaySpanManyOrdersOfMagnitude(@ForAll long seed, @ForAll boolean directed) {
    Instance instance = Instance.random(seed, 40, directed, false);
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.stream(instance.edges())
        .forEach(edge -> edge[2] = Math.pow(10, random.nextInt(-100, 100)));
    assertProved(
        solve(instance, 1e-6),
        1e-6,
        new Dense(instance).equilibrium(instance.agents().resistance()));
  }

  @Test
  void saysSoWhenRoundingForbidsTheTolerance() {
    Instance instance = Instance.random(7, 30, false, false);
    Solved solved = solve(instance, 1e-18);
    assertThat(solved.proof().ending()).isEqualTo(Ending.PRECISION_LIMIT);
    assertThat(solved.proof().errorBound()).isBetween(1e-18, 1e-11);
    assertThat(solved.equilibrium())
        .containsExactly(
            new Dense(instance).equilibrium(instance.agents().resistance()), within(1e-12));
  }

  /**
   * After the first, each of the hub's terms is just under half a unit in the last place of the
   * running sum, so rounding loses them all and the computed residual cannot show it.
   */
  @Test
  void theBoundCoversTheRoundingOfALongRow() {
    int size = 20_001;
    double[] s = Instance.filled(size, 1e-16);
    s[1] = 1;
    double[][] edges =
        IntStream.range(1, size)
            .mapToObj(i -> new double[] {0, i, i == 1 ? 1 : 1e-16})
            .toArray(double[][]::new);
    Solved solved = solve(Instance.of(edges, s, Instance.filled(size, 0.5), true), 1e-13);
    assertThat(solved.equilibrium()[0])
        .isCloseTo(0.5e-16 + 0.5 / (1 + (size - 2) * 1e-16), within(solved.proof().errorBound()));
  }

  /** Plain BiCG needs a sweep for each link of a chain that an opinion passes along. */
  @Test
  void aShuffledDirectedChainTakesFewSweeps() {
    int size = 3000;
    double[] s = new SplittableRandom(9).doubles(size).toArray();
    int[] id = IntStream.range(0, size).map(i -> i * 1237 % size).toArray();
    double[][] edges =
        IntStream.range(1, size)
            .mapToObj(i -> new double[] {id[i], id[i - 1], 1})
            .toArray(double[][]::new);
    double[] exact = s.clone();
    for (int i = 1; i < size; i++) {
      exact[id[i]] = 0.01 * s[id[i]] + 0.99 * exact[id[i - 1]];
    }
    Solved solved = solve(Instance.of(edges, s, Instance.filled(size, 0.01), true), 1e-9);
    assertProved(solved, 1e-9, exact);
    assertThat(solved.sweeps()).isLessThan(40);
  }

  @Test
  void smallClosedCirclesOfOpenAgentsTakeFewSweeps() {
    int size = 600;
    SplittableRandom random = new SplittableRandom(10);
    // Every agent listens to two others of its own circle of five.
    double[][] edges =
        IntStream.range(0, 2 * size)
            .mapToObj(
                k ->
                    new double[] {
                      k % size, k % size - k % 5 + (k + (k < size ? 1 : 3)) % 5, random.nextDouble()
                    })
            .toArray(double[][]::new);
    Instance instance =
        Instance.of(
            edges,
            random.doubles(size).toArray(),
            random.doubles(size, 0.001, 0.01).toArray(),
            true);
    Solved solved = solve(instance, 1e-9);
    assertProved(solved, 1e-9, new Dense(instance).equilibrium(instance.agents().resistance()));
    assertThat(solved.sweeps()).isLessThan(40);
  }

  /** With equal opinions z is right from the start, so its residual cannot serve as the shadow. */
  @Test
  void aSolvedLaneDoesNotSlowTheOther() {
    Instance instance = Instance.random(11, 600, true, false);
    Arrays.fill(instance.agents().resistance(), 0.002);
    Arrays.fill(instance.agents().lower(), 0.001);
    long both = solve(instance, 1e-8).sweeps();
    Arrays.fill(instance.agents().opinion(), 0.3);
    assertThat(solve(instance, 1e-8).sweeps()).isLessThan(2 * both);
  }
}
