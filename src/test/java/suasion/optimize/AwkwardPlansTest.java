package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.Dense;
import suasion.Instance;
import suasion.engine.local.LocalEngine;
import suasion.optimize.progress.Observer;

/**
 * Problems on which a search is easily misled. Each runs alone, and among so many bystanders that
 * the distributed search must get it right without help from the one on the driver.
 */
@ParameterizedClass
@ValueSource(ints = {0, Instance.BYSTANDERS})
class AwkwardPlansTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final int bystanders;

  AwkwardPlansTest(int bystanders) {
    this.bystanders = bystanders;
  }

  @Test
  void anAgentAtItsLowerBoundStaysThereIfItsStepIsZero() {
    Instance pairs =
        Instance.of(
            new double[][] {{0, 1, 1}, {2, 3, 1}},
            new double[] {0.2, 0.8, 0.5, 0.5},
            new double[] {0.5, 0.5, 0.5, 0.001},
            false);
    Trial trial = run(pairs, 1, 0.2);
    assertThat(trial.objective())
        .isCloseTo(new Dense(pairs).objective(new double[] {0.5, 0.3, 0.5, 0.001}), within(1e-5));
    assertThat(trial.plan().agentsChanged()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"resistance, 0", "resistance, 0.5", "opinion, 0.1"})
  void aFractionGivesThePlanOfItsBudget(String lever, double fraction) {
    Instance path = path(new double[] {0.8, 0.6, 0.5}, 0.5, 0.5, 0.1).withBystanders(bystanders);
    String[] question = {"objective=polarization", "lever=" + lever};
    try (LocalEngine engine = path.engine(1)) {
      Planner planner =
          new Planner(engine, path.setting(), Trial.settings(1, question), Observer.NONE);
      double budget = fraction * planner.unbudgeted().distance();
      Plan plan = planner.plan(budget, Method.DEFAULT, Start.INITIAL);
      assertThat(plan.budgetUsed()).isLessThanOrEqualTo(budget);
      assertThat(plan.objective()).isEqualTo(Trial.run(path, 1, budget, question).objective());
    }
  }

  /** Only the third agent's opinion matters much, so the optimum raises it by the whole budget. */
  @Test
  void aConvexProblemIsSolvedThoughItsStepsAreTiny() {
    Instance path = path(new double[] {0.6, 0.7, 0.3, 0.3}, 0.01, 0.01, 0.9, 0.01);
    Trial trial = run(path, 1, 0.1, "objective=disagreement", "lever=opinion");
    double best =
        new Dense(path)
            .objective(
                ObjectiveKind.DISAGREEMENT,
                path.agents().resistance(),
                new double[] {0.6, 0.7, 0.4, 0.3});
    assertThat(trial.improvement()).isGreaterThan(0.99 * (trial.before() - best));
  }

  /** The loss is scaled by all the weights, so the light edges' whole gain is a tiny part of it. */
  @Test
  void aHeavyEdgeElsewhereDoesNotHideAGain() {
    Instance heavy =
        Instance.of(
            new double[][] {{0, 1, 1}, {2, 3, 1e9}},
            new double[] {0.4, 0.7, 0.5, 0.5},
            Instance.filled(4, 0.5),
            false);
    // The light pair settles a third as far apart as its innate opinions lie.
    assertThat(run(heavy, 1, 0.1, "objective=disagreement", "lever=opinion").objective())
        .isCloseTo(Math.pow(0.2 / 3, 2), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.2, 1", "0.1, 0.2, Infinity", "0.6, 0.7, 2", "0.6, 0.7, 0"})
  void supportSpendsNothingIfItWinsNobody(double one, double other, double norm) {
    Instance pair = path(new double[] {one, other}, 0.5, 0.5);
    Trial trial =
        run(pair, norm, norm == 0 ? 1 : 0.1, "objective=support", "goal=maximize", "lever=opinion");
    assertThat(trial.plan().agentsChanged()).isZero();
  }

  /** The first pair can be won. The second is won already, and the third is out of reach. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 2, INF})
  void supportChangesOnlyThoseWhoWinSomebody(double norm) {
    Instance pairs =
        Instance.of(
            new double[][] {{0, 1, 1}, {2, 3, 1}, {4, 5, 1}},
            new double[] {0.45, 0.45, 0.7, 0.8, 0, 0},
            Instance.filled(6, 0.5),
            false);
    Trial trial = run(pairs, norm, 0.2, "objective=support", "goal=maximize", "lever=opinion");
    assertThat(trial.improvement()).isEqualTo(2);
    assertThat(Arrays.copyOfRange(trial.opinions(), 2, 6)).containsExactly(0.7, 0.8, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void polarizationRisesFromOpinionsAtTheirBounds(double norm) {
    Instance path = path(new double[] {0, 0.25, 0.5}, 0.5, 0.5, 0.5);
    double raised =
        new Dense(path)
            .objective(
                ObjectiveKind.POLARIZATION,
                path.agents().resistance(),
                new double[] {0, 0.25, 0.6});
    assertThat(
            run(path, norm, 0.1, "objective=polarization", "goal=maximize", "lever=opinion")
                .objective())
        .isGreaterThan(raised - 1e-5);
  }

  /** No small step leaves the corner, and in a consensus there is no gradient at all. */
  @ParameterizedTest
  @CsvSource({"0, 1.5", "1, Infinity", "0, 1"})
  void aConsensusAtABoundCanBeDivided(double opinion, double norm) {
    Instance pair = path(new double[] {opinion, opinion}, 0.5, 0.5);
    assertThat(
            run(pair, norm, INF, "objective=disagreement", "goal=maximize", "lever=opinion")
                .objective())
        .isCloseTo(1.0 / 9, within(1e-5));
  }

  private Trial run(Instance instance, double norm, double budget, String... settings) {
    Trial trial = Trial.run(instance.withBystanders(bystanders), norm, budget, settings);
    assertThat(trial.plan().stopReason()).isEqualTo(StopReason.CONVERGED);
    return trial;
  }

  private static Instance path(double[] opinions, double... resistances) {
    double[][] edges =
        IntStream.range(1, opinions.length)
            .mapToObj(i -> new double[] {i - 1, i, 1})
            .toArray(double[][]::new);
    return Instance.of(edges, opinions, resistances, false);
  }
}
