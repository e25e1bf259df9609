package suasion.combination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.Suasion;
import suasion.Summary;
import suasion.Written;
import suasion.io.read.InputOptions;
import suasion.job.command.Commands;
import suasion.job.table.PairTables;
import suasion.optimize.LeverKind;
import suasion.optimize.Method;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.PlanOptions;
import suasion.optimize.StopReason;
import suasion.options.Option;
import suasion.summary.MeasureChange;

/** Whole runs over the product of the options, each held against dense solves. */
class CombinationsTest {
  private static final int QUICK = 120;

  /** The options that no scenario draws, because other tests cover them and no search sees them. */
  private static final String APART =
      """
      edges agents candidates output format overwrite no-report checkpoint draws
      reverse duplicates self-loops largest-component default-opinion default-resistance
      """;

  @TempDir Path folder;

  private final List<Double> shares = new ArrayList<>();

  @Test
  void everyOptionIsDrawnOrSaidToStandApart() {
    Set<String> known = new HashSet<>(List.of(APART.split("\\s+")));
    known.add("target"); // A second run has it: see aimAt.
    Option.all(InputOptions.ALL, InputOptions.of(PairTables.CANDIDATES))
        .forEach(option -> known.add(option.name()));
    LongStream.range(0, QUICK)
        .forEach(seed -> known.addAll(new NetworkScenario(seed).options.keySet()));
    PlanOptions.parameters(Method.PAPER).forEach(option -> known.add(option.name()));
    LongStream.range(0, QUICK).forEach(seed -> known.addAll(new Scenario(seed).options.keySet()));

    assertThat(Stream.of("optimize", "sweep"))
        .flatMap(command -> Commands.named(command).orElseThrow().options())
        .extracting(Option::name)
        .as("options that Scenario must learn to draw")
        .isSubsetOf(known);
  }

  @Test
  void everyCombinationGivesARightAnswer() {
    run(0, QUICK);
  }

  /** {@code -Dfirst} and {@code -Dcount} choose other seeds. */
  @Test
  @Tag("long")
  void soDoManyMore() {
    run(Long.getLong("first", QUICK), Long.getLong("count", 5000));
  }

  private void run(long first, long count) {
    assertAll(LongStream.range(first, first + count).mapToObj(seed -> () -> run(seed)));
    double mean = shares.stream().mapToDouble(share -> share).average().orElseThrow();
    long poor = shares.stream().filter(share -> share < 0.5).count();
    System.out.printf("Combinations: share %.4f, under half %d of %d%n", mean, poor, shares.size());
    assertThat(mean).isGreaterThan(0.98);
    assertThat(poor).isLessThanOrEqualTo(1 + shares.size() / 200);
  }

  private void run(long seed) throws IOException {
    Scenario scenario = new Scenario(seed);
    Path files = Files.createDirectory(folder.resolve("" + seed));
    try {
      Summary first = judge(scenario, scenario.writeTo(files), files.resolve("out"));
      if (aimAt(scenario, first)) {
        reachedWithNoMore(
            scenario, first, judge(scenario, scenario.writeTo(files), files.resolve("out")));
      }
    } catch (AssertionError | RuntimeException fault) {
      throw new AssertionError("seed " + seed + ": " + scenario + ": " + fault, fault);
    }
    FileUtils.deleteDirectory(files.toFile());
  }

  private Summary judge(Scenario scenario, Suasion run, Path out) throws IOException {
    Summary summary = finish(scenario, run, out);
    Referee referee = new Referee(scenario);
    double[] plan = planOf(scenario, referee, Written.table(out.resolve("agents")), summary);
    if (!scenario.isLimited()) {
      assertThat(summary.stopReason()).isEqualTo(StopReason.CONVERGED);
    }

    assertThat(referee.used(plan))
        .isLessThanOrEqualTo(summary.budget() * (1 + 1e-12))
        .isCloseTo(summary.budgetUsed(), within(1e-9));
    for (ObjectiveKind kind : ObjectiveKind.values()) {
      MeasureChange measure = summary.measure(kind);
      assertThat(measure.after())
          .as("%s", kind)
          .isCloseTo(referee.measure(kind, plan), within(measure.errorBound() + 1e-9));
    }
    double gain = referee.sign() * (summary.objectiveBefore() - summary.objectiveAfter());
    assertThat(Math.signum(gain) + 0.0).as("gain").isEqualTo(Math.signum(summary.budgetUsed()));

    new Ledgers(scenario, summary, referee.model(referee.initial), referee.model(plan)).check(out);
    if (referee.isConvex() && !scenario.isLimited()) {
      summary
          .compared()
          .ifPresent(
              rules ->
                  assertThat(Math.max(rules.degree(), rules.random()))
                      .isLessThan(1.02 * gain + 1e-5 * referee.scale));
    }
    double before = referee.loss(referee.initial, referee.margin());
    double best = referee.bestLoss(plan, summary.budget());
    summary
        .objectiveBound()
        .ifPresent(
            bound ->
                assertThat(referee.sign() * bound)
                    .as("bound")
                    .isLessThanOrEqualTo(best + 1e-9 * referee.scale));
    if (scenario.method == Method.DEFAULT && !scenario.isLimited()) {
      everyChangeGains(scenario, referee, plan);
      if (before - best > 1e-5 * referee.scale) {
        double share = (before - referee.loss(plan)) / (before - best);
        shares.add(Math.min(1, share));
        assertThat(share).as("share").isGreaterThan(referee.isConvex() ? 0.99 : -1e-3);
      }
    }
    if (scenario.command.equals("sweep")) {
      theCurveImproves(referee, Written.table(out.resolve("curve")));
    } else if (scenario.options.containsKey("budget-fraction") && scenario.crash == 0) {
      theFractionIsItsBudget(scenario, summary, out);
    }
    return summary;
  }

  /** If the scenario has a second run, gives it a target in place of its budget. */
  static boolean aimAt(Scenario scenario, Summary first) {
    if (scenario.aim == 0) {
      return false;
    }
    double target =
        first.objectiveBefore() + scenario.aim * (first.objectiveAfter() - first.objectiveBefore());
    scenario.options.keySet().removeAll(List.of("budget", "budget-fraction"));
    scenario.options.put("target", "" + target);
    return true;
  }

  /** The first plan passed the target, so where plans are optimal no larger budget is needed. */
  static void reachedWithNoMore(Scenario scenario, Summary first, Summary second) {
    Referee referee = new Referee(scenario);
    double target = Double.parseDouble(scenario.options.get("target"));
    assertThat(second.targetReached())
        .isEqualTo(referee.sign() * (target - second.objectiveAfter()) >= 0);
    boolean optimal = referee.isConvex() && !second.toJson().contains("edges_changed");
    double gain = Math.abs(first.objectiveAfter() - first.objectiveBefore());
    if (optimal && !scenario.isLimited() && gain > 1e-3 * referee.scale) {
      assertThat(second.targetReached()).isTrue();
      // The gain is concave in the budget.
      assertThat(second.budget()).isLessThanOrEqualTo(1.03 * scenario.aim * first.budgetUsed());
    }
  }

  /** Runs to the end, after a first run that is cut off if the scenario has one. */
  static Summary finish(Scenario scenario, Suasion run, Path out) {
    Consumer<String> crash =
        line -> {
          if (scenario.crash > 0 && line.startsWith("iteration " + scenario.crash + ":")) {
            throw new CancellationException();
          }
        };
    try {
      return run.progress(crash).writeTo(out.toString());
    } catch (CancellationException cutOff) {
      Summary resumed = run.writeTo(out.toString());
      assertThat(resumed.resumedFromIteration()).hasValue(scenario.crash);
      return resumed;
    }
  }

  /** Reads the plan, which may move nothing but the lever, and that within its bounds. */
  private static double[] planOf(
      Scenario scenario, Referee referee, Map<String, double[]> agents, Summary summary) {
    int size = scenario.instance.size();
    boolean byOpinions = scenario.lever == LeverKind.OPINION;
    double[] after = agents.get(byOpinions ? "opinion_after" : "resistance_after");
    double[] plan = Arrays.copyOf(after, size);
    assertThat(agents.get(byOpinions ? "resistance_after" : "opinion_after"))
        .isEqualTo(agents.get(byOpinions ? "resistance_before" : "opinion"));
    assertThat(IntStream.range(0, size))
        .allMatch(i -> referee.lower[i] <= plan[i] && plan[i] <= referee.upper[i]);
    double[] before = agents.get(byOpinions ? "opinion" : "resistance_before");
    assertThat(IntStream.range(0, after.length).filter(i -> after[i] != before[i]))
        .hasSize((int) summary.agentsChanged())
        .allMatch(i -> i < size);
    assertThat(Arrays.copyOf(agents.get("equilibrium_after"), size))
        .containsExactly(referee.equilibrium(plan), within(summary.opinionErrorBound() + 1e-10));
    return plan;
  }

  /** Among bystanders a quadratic's changes are judged by estimates, so they may lose a little. */
  private static void everyChangeGains(Scenario scenario, Referee referee, double[] plan) {
    boolean estimated =
        scenario.bystanders > 0
            && !List.of(ObjectiveKind.MEAN, ObjectiveKind.SUPPORT).contains(scenario.objective);
    double margin = referee.sign() < 0 ? referee.margin() : 0;
    double loss = referee.loss(plan, margin);
    double slack =
        estimated ? 0.01 * (referee.loss(referee.initial) - loss) + 1e-9 * referee.scale : 0;
    for (int i = 0; i < plan.length; i++) {
      double[] without = plan.clone();
      without[i] = referee.initial[i];
      if (without[i] != plan[i]) {
        assertThat(referee.loss(without, margin))
            .as("without agent %d", i)
            .isGreaterThan(loss - slack);
      }
    }
  }

  private static void theCurveImproves(Referee referee, Map<String, double[]> curve) {
    double[] objectives = curve.get("objective");
    assertThat(Arrays.stream(objectives).map(value -> referee.sign() * -value + 0.0)).isSorted();
    assertThat(IntStream.range(0, objectives.length))
        .noneMatch(i -> curve.get("budget_used")[i] > curve.get("budget")[i] * (1 + 1e-12));
  }

  /** Where the search makes no use of the unlimited optimum, the two runs agree bit for bit. */
  private static void theFractionIsItsBudget(Scenario scenario, Summary summary, Path out)
      throws IOException {
    double fraction = Double.parseDouble(scenario.options.remove("budget-fraction"));
    boolean fromInitial = scenario.options.getOrDefault("start", "initial").equals("initial");
    if (fraction < 1 && fromInitial && summary.budget() > 0 && !scenario.isLimited()) {
      scenario.options.put("budget", "" + summary.budget());
      assertThat(scenario.writeTo(out.getParent()).writeTo(out.toString()).objectiveAfter())
          .isEqualTo(summary.objectiveAfter());
    }
  }
}
