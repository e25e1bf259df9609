package suasion.combination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.Summary;
import suasion.TestSpark;
import suasion.Written;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.StopReason;
import suasion.summary.MeasureChange;

/**
 * The levers that change the network, over the product of the options, held against dense solves.
 */
class NetworkCombinationsTest {
  private static final int QUICK = 80;

  @TempDir Path folder;

  private final Map<Boolean, List<Double>> shares =
      Map.of(true, new ArrayList<>(), false, new ArrayList<>());

  @Test
  void everyCombinationGivesARightAnswer() {
    run(0, QUICK);
  }

  /** {@code -Dfirst} and {@code -Dcount} choose other seeds. */
  @Test
  @Tag("long")
  void soDoManyMore() {
    run(Long.getLong("first", QUICK), Long.getLong("count", 3000));
  }

  private void run(long first, long count) {
    assertAll(LongStream.range(first, first + count).mapToObj(seed -> () -> run(seed)));
    shares.forEach(
        (links, all) -> {
          double mean = all.stream().mapToDouble(share -> share).average().orElseThrow();
          long poor = all.stream().filter(share -> share < 0.5).count();
          System.out.printf(
              "%s: share %.4f, under half %d of %d%n",
              links ? "Links" : "Attention", mean, poor, all.size());
          assertThat(mean).isGreaterThan(0.95);
        });
  }

  private void run(long seed) throws IOException {
    NetworkScenario scenario = new NetworkScenario(seed);
    Path files = Files.createDirectory(folder.resolve("" + seed));
    try {
      Summary first = judge(scenario, files, seed);
      if (seed % 2 == 0) {
        itIsReadBack(scenario, first, files, seed % 4 == 0);
      } else if (CombinationsTest.aimAt(scenario.base, first)) {
        CombinationsTest.reachedWithNoMore(scenario.base, first, judge(scenario, files, seed));
      }
    } catch (AssertionError | RuntimeException fault) {
      throw new AssertionError("seed " + seed + ": " + scenario.base + ": " + fault, fault);
    }
    assertThat(
            JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext())
                .getPersistentRDDs()
                .values())
        .noneMatch(
            rdd -> String.valueOf(rdd.name()).toLowerCase(Locale.ROOT).startsWith("suasion"));
    FileUtils.deleteDirectory(files.toFile());
  }

  private Summary judge(NetworkScenario scenario, Path files, long seed) throws IOException {
    Path out = files.resolve("out");
    Summary summary =
        CombinationsTest.finish(scenario.base, scenario.writeTo(files, scenario.base.command), out);
    Map<String, double[]> edges = Written.table(out.resolve("edges"));
    double[][] plan = scenario.planned(edges);

    assertThat(scenario.allows(plan)).as("within the lever's rules").isTrue();
    assertThat(scenario.used(plan))
        .isLessThanOrEqualTo(summary.budget() * (1 + 1e-11))
        .isCloseTo(summary.budgetUsed(), within(1e-9));
    assertThat(summary.edgesChanged()).isEqualTo(edges.get("source").length);
    assertThat(summary.agentsChanged())
        .isEqualTo(
            IntStream.range(0, scenario.size)
                .filter(i -> !Arrays.equals(plan[i], scenario.given[i]))
                .count());
    assertThat(summary.objectiveBound()).isEmpty();
    assertThat(Written.table(out.resolve("agents")).get("equilibrium_after"))
        .containsExactly(scenario.equilibrium(plan), within(summary.opinionErrorBound() + 1e-9));
    for (ObjectiveKind kind : ObjectiveKind.values()) {
      MeasureChange measure = summary.measure(kind);
      assertThat(new double[] {measure.before(), measure.after()})
          .as("%s", kind)
          .containsExactly(
              new double[] {
                scenario.measure(kind, scenario.given, 0), scenario.measure(kind, plan, 0)
              },
              within(measure.errorBound() + 1e-8));
    }
    double sign = new Referee(scenario.base).sign();
    assertThat(Math.signum(sign * (summary.objectiveBefore() - summary.objectiveAfter())) + 0.0)
        .as("gain")
        .isEqualTo(Math.signum(summary.budgetUsed()));
    if (!scenario.base.isLimited()) {
      assertThat(summary.stopReason()).isEqualTo(StopReason.CONVERGED);
      rate(scenario, plan, summary.budget(), seed);
    }
    new Ledgers(scenario.base, summary, scenario.model(scenario.given), scenario.model(plan))
        .check(out);
    return summary;
  }

  /** From the result's folder, or from a bare table that does not say which lever made it. */
  private static void itIsReadBack(NetworkScenario scenario, Summary made, Path files, boolean bare)
      throws IOException {
    Path plan = files.resolve("out");
    if (bare) {
      plan = Files.move(plan.resolve("edges"), files.resolve("bare"));
    }
    scenario.options.remove("lever");
    if (made.edgesChanged() == 0) {
      scenario.options.remove("norm");
    }
    Summary read =
        scenario
            .writeTo(files, "evaluate")
            .plan(plan.toString())
            .writeTo(files.resolve("again").toString());
    assertThat(read.edgesChanged()).isEqualTo(made.edgesChanged());
    assertThat(read.budgetUsed())
        .isCloseTo(scenario.links ? made.edgesChanged() : made.budgetUsed(), within(1e-9));
    ObjectiveKind kind = scenario.base.objective;
    assertThat(read.objectiveAfter())
        .isCloseTo(
            made.objectiveAfter(),
            within(read.measure(kind).errorBound() + made.measure(kind).errorBound() + 1e-9));
  }

  /** Notes the plan's share of the best gain that random moves find, from it and from no plan. */
  private void rate(NetworkScenario scenario, double[][] plan, double budget, long seed) {
    Referee referee = new Referee(scenario.base);
    ToDoubleFunction<double[][]> loss =
        weights ->
            referee.sign()
                * scenario.measure(
                    scenario.base.objective, weights, -referee.sign() * referee.margin());
    SplittableRandom random = new SplittableRandom(1);
    double least = loss.applyAsDouble(plan);
    for (double[][] best : List.of(plan, scenario.given)) {
      double bestLoss = loss.applyAsDouble(best);
      for (int trial = 0; trial < 600; trial++) {
        double[][] moved =
            moved(scenario, trial % 2 == 0 ? best : moved(scenario, best, random), random);
        if (scenario.allows(moved)
            && scenario.used(moved) <= budget
            && loss.applyAsDouble(moved) < bestLoss) {
          best = moved;
          bestLoss = loss.applyAsDouble(moved);
        }
      }
      least = Math.min(least, bestLoss);
    }
    double before = loss.applyAsDouble(scenario.given);
    if (before - least > 1e-5 * referee.scale) {
      double share = (before - loss.applyAsDouble(plan)) / (before - least);
      shares.get(scenario.links).add(share);
      if (share < 0.8) {
        System.out.printf("Seed %d reaches only %.3f: %s%n", seed, share, scenario.base);
      }
    }
  }

  /** Adds or removes a link, or moves some weight between two entries of a row. */
  private static double[][] moved(
      NetworkScenario scenario, double[][] from, SplittableRandom random) {
    double[][] weights = NetworkScenario.copy(from);
    int i = random.nextInt(scenario.size);
    int j = random.nextInt(scenario.size);
    int k = random.nextInt(scenario.size);
    if (scenario.links && scenario.offered[i][j] > 0) {
      scenario.set(weights, i, j, scenario.offered[i][j] - weights[i][j]);
    } else if (!scenario.links && scenario.given[i][k] > 0) {
      double room = weights[i][j] - scenario.given[i][j] * (1 - scenario.option("max-shift", 0.5));
      double amount = room * Math.pow(0.5, random.nextInt(5));
      weights[i][j] -= amount;
      weights[i][k] += amount;
    }
    return weights;
  }
}
