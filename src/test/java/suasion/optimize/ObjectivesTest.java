package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.Dense;
import suasion.Instance;
import suasion.engine.local.LocalEngine;
import suasion.model.AgentBatch;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.options.Option;

/** Every objective by every lever, against dense solves. */
class ObjectivesTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double[] NORMS = {0, 1, 2, 3, INF};

  private static Trial run(
      Instance instance,
      ObjectiveKind kind,
      LeverKind lever,
      Goal goal,
      double norm,
      double budget,
      String... more) {
    return Trial.run(
        instance,
        norm,
        budget,
        Stream.concat(
                Stream.of("objective=" + Option.spell(kind), "lever=" + lever, "goal=" + goal),
                Stream.of(more))
            .toArray(String[]::new));
  }

  @Property(seed = "1", tries = 500)
  void everyPairGivesAFeasiblePlanWithItsTrueMeasures(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 16) int size,
      @ForAll boolean directed,
      @ForAll ObjectiveKind kind,
      @ForAll("onAgents") LeverKind lever,
      @ForAll Goal goal,
      @ForAll Start start) {
    SplittableRandom random = new SplittableRandom(seed + size);
    double norm = NORMS[random.nextInt(NORMS.length)];
    double budget = random.nextInt(8) == 0 ? INF : Math.pow(2, random.nextInt(-4, 4));
    Instance instance =
        random.nextInt(4) == 0
            ? Instance.tied(seed, size, directed)
            : Instance.random(seed, size, directed, true);
    AgentBatch agents = instance.agents();
    Trial trial = run(instance, kind, lever, goal, norm, budget, "start=" + start, "certify=true");

    assertThat(trial.plan().stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(instance.withinBounds(trial.resistances())).isTrue();
    assertThat(Arrays.stream(trial.opinions()).boxed()).allMatch(OpinionRange.UNIT::contains);
    double byResistance = instance.used(trial.resistances(), norm);
    double byOpinion = instance.used(trial.opinions(), agents.opinion(), norm);
    assertThat(lever == LeverKind.OPINION ? byResistance : byOpinion).isZero();
    assertThat(byResistance + byOpinion)
        .isLessThanOrEqualTo(budget * (1 + 1e-12))
        .isCloseTo(trial.plan().budgetUsed(), within(1e-11));
    Dense dense = new Dense(instance);
    trial
        .measures()
        .forEach(
            (each, measure) ->
                assertThat(measure.value())
                    .as("%s", each)
                    .isCloseTo(
                        dense.objective(each, trial.resistances(), trial.opinions()),
                        within(measure.error() + 1e-12)));
    assertThat(trial.measures().get(ObjectiveKind.POLARIZATION_DISAGREEMENT).error())
        .isLessThan(1e-3);
    assertThat(trial.objective()).isEqualTo(trial.measures().get(kind).value());
    assertThat((trial.before() - trial.objective()) * sign(goal) + 0.0).isNotNegative();
  }

  @Property(seed = "2", tries = 100)
  void slopesMatchFiniteDifferences(
      @ForAll long seed,
      @ForAll boolean directed,
      @ForAll ObjectiveKind kind,
      @ForAll("onAgents") LeverKind lever) {
    Assume.that(kind != ObjectiveKind.SUPPORT);
    Instance instance = Instance.random(seed, 10, directed, true);
    Dense dense = new Dense(instance);
    Trial trial = run(instance, kind, lever, Goal.MAXIMIZE, 2, 0.2, "tolerance=1e-10");
    assertThat(trial.sensitivity())
        .containsExactly(
            differences(
                trial.resistances(), alpha -> dense.objective(kind, alpha, trial.opinions())),
            within(1e-5));
    assertThat(trial.influence())
        .containsExactly(
            differences(
                trial.opinions(), innate -> dense.objective(kind, trial.resistances(), innate)),
            within(1e-5));
  }

  @Property(seed = "3", tries = 20)
  void theSlopesOfTheSmoothedCountsMatchFiniteDifferences(
      @ForAll long seed, @ForAll boolean directed, @ForAll Goal goal) {
    Instance instance = Instance.random(seed, 10, directed, true);
    try (LocalEngine engine = instance.engine(2)) {
      Problem count =
          Trial.problem(engine, instance, "objective=support", "lever=opinion", "goal=" + goal);
      count.prove(1e-12);
      Problem smooth = count.turnTo(count.formulation().objective().approximations(count).get(1));
      smooth.prove(1e-12);
      double[] gradient = Instance.read(smooth, PlanView::gradient);
      ToDoubleFunction<double[]> loss =
          innate -> {
            smooth.assign((now, i) -> innate[(int) now.block().ids().key(i)]);
            smooth.prove(1e-12);
            return smooth.loss();
          };
      assertThat(gradient)
          .containsExactly(differences(instance.agents().opinion(), loss), within(1e-3));
    }
  }

  /** Other plans are every corner and the search's own, each brought within the budget. */
  @Property(seed = "4", tries = 300)
  void noPlanPassesABoundAndTheSearchComesClose(
      @ForAll long seed,
      @ForAll boolean directed,
      @ForAll ObjectiveKind kind,
      @ForAll("onAgents") LeverKind lever,
      @ForAll Goal goal,
      @ForAll boolean cutShort) {
    SplittableRandom random = new SplittableRandom(seed + 1);
    double norm = NORMS[random.nextInt(NORMS.length)];
    double budget = random.nextDouble(0.1, norm == 0 ? 4 : 1.5);
    Instance instance = Instance.random(seed, 4, directed, true);
    Dense dense = new Dense(instance);
    boolean opinions = lever == LeverKind.OPINION;
    double[] initial = opinions ? instance.agents().opinion() : instance.agents().resistance();
    Trial trial =
        run(
            instance,
            kind,
            lever,
            goal,
            norm,
            budget,
            "certify=true",
            "max-iterations=" + (cutShort ? 0 : 1000),
            "tolerance=" + (cutShort ? 1e-2 : 1e-6));
    boolean offered =
        kind == ObjectiveKind.MEAN
            || kind == ObjectiveKind.SUPPORT
            || (opinions && goal == Goal.MINIMIZE);
    assertThat(trial.plan().objectiveBound() != null).isEqualTo(offered);
    Assume.that(offered);

    Trial full = run(instance, kind, lever, goal, norm, budget);
    double best =
        Stream.concat(
                Stream.of(opinions ? full.opinions() : full.resistances()),
                opinions ? dense.plans(i -> new double[] {0, initial[i], 1}) : dense.corners())
            .filter(plan -> norm > 0 || instance.used(plan, initial, 0) <= budget)
            .map(
                plan ->
                    Instance.shrunk(
                        plan,
                        initial,
                        norm == 0 ? 1 : Math.min(1, budget / instance.used(plan, initial, norm))))
            .mapToDouble(
                plan ->
                    sign(goal)
                        * dense.objective(
                            kind,
                            opinions ? instance.agents().resistance() : plan,
                            opinions ? plan : instance.agents().opinion()))
            .min()
            .orElseThrow();
    assertThat(sign(goal) * trial.plan().objectiveBound()).isLessThanOrEqualTo(best + 1e-12);
    if (!cutShort && opinions && norm > 0 && kind != ObjectiveKind.SUPPORT) {
      assertThat(sign(goal) * trial.objective())
          .isLessThan(best + 1e-5 + (kind == ObjectiveKind.MEAN ? 0 : 0.01 * trial.improvement()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mean, 0, 9, 0.9999",
    "mean, 1, 4, 0.9999",
    "mean, 2.5, 1, 0.9999",
    "mean, Infinity, 0.1, 0.9999",
    "polarization, 1, 4, 0.98",
    "disagreement, 2, 1, 0.99",
    "polarization-disagreement, Infinity, 0.05, 0.99",
    "support, Infinity, 0.1, 1"
  })
  void byOpinionsTheCertificateProvesThePlan(
      String objective, double norm, double budget, double share) {
    Plan plan =
        Trial.run(
                Instance.random(5, 150, norm == 1, norm > 0),
                norm,
                budget,
                "objective=" + objective,
                "lever=opinion",
                "certify=true")
            .plan();
    assertThat(plan.agentsChanged()).isPositive();
    assertThat(plan.certifiedShare()).isBetween(share, 1.0);
  }

  @Property(seed = "6", tries = 60)
  void everyPairImprovesOnAnyScaleOfOpinionsAndWeights(
      @ForAll ObjectiveKind kind,
      @ForAll("onAgents") LeverKind lever,
      @ForAll Goal goal,
      @ForAll @IntRange(max = 2) int norm) {
    Instance unit = Instance.random(7, 40, norm == 1, false);
    Instance wide = Instance.random(7, 40, norm == 1, false);
    Arrays.setAll(wide.agents().opinion(), i -> 1024 * unit.agents().opinion()[i] - 512);
    boolean edgesOnly = kind == ObjectiveKind.DISAGREEMENT;
    Arrays.stream(wide.edges()).forEach(edge -> edge[2] *= edgesOnly ? 0x1p-70 : 1);
    double budget = norm == 2 ? 1 : 4;
    Trial small = run(unit, kind, lever, goal, norm, budget);
    Trial large =
        run(
            wide,
            kind,
            lever,
            goal,
            norm,
            budget * (lever == LeverKind.OPINION && norm > 0 ? 1024 : 1),
            "opinion-range=-512,512",
            "tolerance=1.024e-3");
    double factor =
        kind == ObjectiveKind.SUPPORT
            ? 1
            : kind == ObjectiveKind.MEAN ? 1024 : 0x1p20 * (edgesOnly ? 0x1p-70 : 1);
    assertThat(small.improvement()).isGreaterThan(0.03 * small.before());
    assertThat(large.improvement() / factor)
        .isCloseTo(small.improvement(), withinPercentage(kind == ObjectiveKind.SUPPORT ? 20 : 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, INF})
  void aConsensusCanBeDivided(double norm) {
    Instance instance = Instance.random(8, 30, false, false);
    Arrays.fill(instance.agents().opinion(), 0.5);
    assertThat(
            run(instance, ObjectiveKind.POLARIZATION, LeverKind.OPINION, Goal.MAXIMIZE, norm, 2)
                .objective())
        .isGreaterThan(0.3);
  }

  @Test
  void supportCountsNobodyWithinTheErrorOfTheThreshold() {
    Instance loners =
        Instance.of(
            new double[0][],
            new double[] {0.4, 0.5, Math.nextUp(0.5), 0.6},
            Instance.filled(4, 0.5),
            false);
    assertThat(Trial.run(loners, 1, 0).measures().get(ObjectiveKind.SUPPORT))
        .isEqualTo(new Measurement(1, 2));
  }

  @Test
  void opinionsStayWithinTheirOwnBounds() {
    Instance instance =
        Instance.of(
                new double[][] {{0, 1, 1}, {1, 2, 1}},
                new double[] {0.5, 0.6, 0.7},
                Instance.filled(3, 0.5),
                false)
            .with(
                Map.of(
                    OptionalColumn.OPINION_LOWER,
                    new double[] {0.25, Double.NaN, 0.7},
                    OptionalColumn.OPINION_UPPER,
                    new double[] {Double.NaN, 0.8, 0.9}));
    assertThat(run(instance, ObjectiveKind.MEAN, LeverKind.OPINION, Goal.MINIMIZE, 1, 5).opinions())
        .containsExactly(0.25, 0, 0.7);
    assertThat(run(instance, ObjectiveKind.MEAN, LeverKind.OPINION, Goal.MAXIMIZE, 0, 3).opinions())
        .containsExactly(1, 0.8, 0.9);
  }

  @Test
  void aMeaninglessCombinationIsRefusedWithWhatToUse() {
    PlanSettings settings =
        Trial.settings(1, "objective=Polarisation-disagreement", "goal=maximise");
    assertThat(Stream.of(Method.values()).filter(settings::supports))
        .containsExactly(Method.DEFAULT);
    assertThatThrownBy(() -> settings.check(Method.PAPER)).hasMessageContaining("--method default");
    assertThatThrownBy(() -> Trial.settings(1, "threshold=2"))
        .hasMessageContaining("--opinion-range");
  }

  private static double sign(Goal goal) {
    return goal == Goal.MINIMIZE ? 1 : -1;
  }

  private static double[] differences(double[] point, ToDoubleFunction<double[]> function) {
    return IntStream.range(0, point.length)
        .mapToDouble(
            i -> {
              double[] up = point.clone();
              double[] down = point.clone();
              up[i] += 1e-6;
              down[i] -= 1e-6;
              return (function.applyAsDouble(up) - function.applyAsDouble(down)) / 2e-6;
            })
        .toArray();
  }

  /** The mean is linear in the innate opinions, so their slopes settle the plan at once. */
  @Test
  void theMeanByOpinionsTakesOneIteration() {
    Instance instance = Instance.random(3, 50, false, false);
    for (double norm : new double[] {0, 1, 2}) {
      assertThat(Trial.run(instance, norm, 3, "lever=opinion").plan().iterations()).isOne();
    }
  }

  @Provide
  Arbitrary<LeverKind> onAgents() {
    return Arbitraries.of(LeverKind.RESISTANCE, LeverKind.OPINION);
  }
}
