package suasion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.load.EngineKind;
import suasion.model.BadInputException;
import suasion.model.UsageException;
import suasion.optimize.LeverKind;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.Start;

class SuasionTest {
  private static final Instance GRAPH = Instance.random(1, 60, false, true);
  private static final Tables TABLES = Tables.of(GRAPH);

  private final SparkSession spark = TestSpark.session();
  private final JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());

  /** Ends a run from its progress listener, as the driver's death would. */
  private static final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static Consumer<String> crashAt(int iteration) {
    return line -> {
      if (line.startsWith("iteration " + iteration + ":")) {
        throw new Crash();
      }
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theAgentsTableMatchesTheDenseModel(boolean directed) {
    Instance instance = Instance.random(2, 40, directed, true);
    Result result =
        Tables.of(instance)
            .optimize()
            .option("directed", "" + directed)
            .budget(3)
            .tolerance(1e-9)
            .execute();
    Dense dense = new Dense(instance);
    Map<String, double[]> agents = Tables.columns(result.agents());
    double[] plan = agents.get("resistance_after");
    assertThat(agents.get("resistance_before")).containsExactly(instance.agents().resistance());
    assertThat(agents.get("equilibrium_before"))
        .containsExactly(dense.equilibrium(instance.agents().resistance()), within(1e-9));
    assertThat(agents.get("equilibrium_after"))
        .containsExactly(dense.equilibrium(plan), within(1e-9));
    assertThat(agents.get("influence")).containsExactly(dense.influence(plan), within(1e-6));
    assertThat(agents.get("sensitivity")).containsExactly(dense.gradient(plan), within(1e-6));
    assertThat(result.summary().budgetUsed()).isCloseTo(instance.used(plan, 1), within(1e-12));
    assertThat(result.iterations().count()).isEqualTo(result.summary().iterations() + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 1, default",
    "2, true, 2, default",
    "7, false, 1, default",
    "2, true, 0, default",
    "3, false, 1, column-sum"
  })
  void theEnginesAgree(int partitions, boolean directed, double norm, String method) {
    Suasion run =
        Tables.of(Instance.random(3, partitions == 7 ? 12 : 30, directed, true))
            .optimize()
            .option("directed", "" + directed)
            .option("method", method)
            .norm(norm)
            .budget(2);
    Result local = run.engine(EngineKind.LOCAL).execute();
    Result distributed = run.engine(EngineKind.SPARK).partitions(partitions).execute();
    // Directed solves are preconditioned block by block, so they agree only to the tolerance.
    assertThat(distributed.summary().objectiveAfter())
        .isCloseTo(local.summary().objectiveAfter(), within(directed ? 1e-6 : 1e-7));
    assertThat(Tables.column(distributed.agents(), "resistance_after"))
        .containsExactly(Tables.column(local.agents(), "resistance_after"), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void aRunRepeatsBitForBitHoweverItsRowsArrive(EngineKind engine) {
    Tables shuffled = new Tables(TABLES.edges().repartition(5), TABLES.agents().repartition(3));
    List<List<Row>> runs =
        Stream.of(TABLES, shuffled)
            .map(
                tables ->
                    tables
                        .optimize()
                        .budget(3)
                        .maxIterations(3)
                        .tolerance(1e-3)
                        .engine(engine)
                        .partitions(3)
                        .execute()
                        .agents()
                        .collectAsList())
            .toList();
    assertThat(runs.get(1)).isEqualTo(runs.get(0));
  }

  @Test
  void theSummaryCountsTheJobsThatSparkRan() {
    List<Integer> jobIds = new ArrayList<>();
    Summary summary =
        Suasion.evaluate(TABLES.edges(), TABLES.agents())
            .engine(EngineKind.SPARK)
            .partitions(2)
            .progress(
                line -> {
                  if (line.equals("solving") || line.startsWith("iteration 0")) {
                    jobIds.add(context.parallelize(List.of(1)).countAsync().jobIds().get(0));
                  }
                })
            .execute()
            .summary();
    assertThat(summary.sparkJobs())
        .isEqualTo(jobIds.get(1) - jobIds.get(0) - 1L)
        .as("a job a sweep, and one for the objective")
        .isEqualTo(summary.sweeps() + 1);
  }

  @Test
  void theSessionIsLeftAsItWasFoundOnSuccessAndOnFailure() {
    Tables cached = new Tables(TABLES.edges().repartition(2).cache(), TABLES.agents());
    cached.edges().count();
    Set<Integer> persisted = Set.copyOf(context.getPersistentRDDs().keySet());
    Object settings = spark.conf().getAll();
    context.setJobDescription("the caller's");
    Suasion run = shortRunOnSpark(cached);
    Result result = run.option("largest-component", "true").execute();
    assertThatThrownBy(() -> run.progress(crashAt(1)).execute()).isInstanceOf(Crash.class);
    assertThatThrownBy(
            () ->
                Suasion.evaluate(cached.edges(), cached.agents().limit(5))
                    .engine(EngineKind.SPARK)
                    .execute())
        .isInstanceOf(BadInputException.class);
    assertThat(context.getPersistentRDDs().keySet()).isEqualTo(persisted);
    assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
    assertThat(context.getLocalProperty("spark.job.description")).isEqualTo("the caller's");
    assertThat(result.agents().count()).isEqualTo(result.summary().agents());
    cached.edges().unpersist();
    context.setJobDescription(null);
  }

  @Test
  void idsComeBackInTheirOwnType() {
    Dataset<Row> edges =
        Tables.table("source STRING, target STRING", List.of(RowFactory.create("7", "-1")));
    for (List<Object> ids : List.of(List.<Object>of(-1, 7), List.<Object>of("-1", "007", "7"))) {
      Dataset<Row> agents =
          Tables.table(
              "id "
                  + (ids.get(0) instanceof Integer ? "INT" : "STRING")
                  + ", opinion DOUBLE, resistance DOUBLE",
              ids.stream().map(id -> RowFactory.create(id, 0.5, 0.5)).toList());
      assertThat(Suasion.evaluate(edges, agents).execute().agents().collectAsList())
          .extracting(row -> row.get(0))
          .containsExactlyInAnyOrderElementsOf(ids);
    }
  }

  @Test
  void lostCacheBlocksCostTimeAndNothingElse() {
    Suasion run = shortRunOnSpark(TABLES);
    AtomicInteger loads = new AtomicInteger();
    Result disturbed =
        run.progress(
                line -> {
                  loads.addAndGet(line.startsWith("loading") ? 1 : 0);
                  if (line.startsWith("iteration 1:") && loads.get() == 1) {
                    context.getPersistentRDDs().values().stream()
                        .filter(rdd -> "suasion vectors".equals(rdd.name()))
                        .forEach(rdd -> rdd.unpersist(true));
                  }
                })
            .execute();
    assertThat(loads).hasValue(1);
    assertThat(disturbed.summary().toJson())
        .contains("\"recoveries\" : 1,")
        .containsPattern("\"ghosts\" : [1-9]");
    assertThat(disturbed.agents().collectAsList())
        .isEqualTo(run.execute().agents().collectAsList());
  }

  @Test
  void executorsThatKeepShuttingDownEndTheRunWithAdvice() {
    AtomicInteger tries = new AtomicInteger();
    Suasion run =
        TABLES
            .optimize()
            .budget(3)
            .progress(
                line -> {
                  if (line.startsWith("loading") && tries.incrementAndGet() <= 12) {
                    context
                        .parallelize(List.of(1), 1)
                        .foreach(
                            task -> {
                              throw new RejectedExecutionException();
                            });
                  }
                });
    assertThatThrownBy(run::execute).hasMessageContainingAll("executors were lost", "--partitions");
    assertThat(tries).hasValue(10);
    assertThat(run.execute().summary().toJson())
        .as("after two more losses")
        .contains("\"recoveries\" : 2,");
  }

  @ParameterizedTest
  @CsvSource({
    "MEAN, RESISTANCE, 1, INITIAL, 3, LOCAL, SPARK",
    "MEAN, RESISTANCE, 1, BEST, 18, LOCAL, LOCAL",
    "MEAN, RESISTANCE, 0, INITIAL, 1, SPARK, LOCAL",
    "POLARIZATION, OPINION, 1, INITIAL, 2, LOCAL, LOCAL"
  })
  void aRunGoesOnFromItsCheckpointOnEitherEngine(
      ObjectiveKind objective,
      LeverKind lever,
      double norm,
      Start start,
      int crash,
      EngineKind first,
      EngineKind second,
      @TempDir Path folder) {
    Suasion plain =
        TABLES
            .optimize()
            .objective(objective)
            .lever(lever)
            .norm(norm)
            .budget(6)
            .start(start)
            .partitions(2);
    Suasion saving = plain.checkpoint(folder.toString(), Duration.ZERO);
    assertThatThrownBy(() -> saving.engine(first).progress(crashAt(crash)).execute())
        .isInstanceOf(Crash.class);
    for (Suasion other : List.of(saving.budget(7), saving.objective(ObjectiveKind.DISAGREEMENT))) {
      assertThatThrownBy(other::execute)
          .isInstanceOf(UsageException.class)
          .hasMessageContaining("another problem");
    }

    Result resumed = saving.engine(second).option("checkpoint-interval", "1000").execute();
    Summary undisturbed = plain.execute().summary();
    assertThat(resumed.summary().resumedFromIteration()).hasValue(crash);
    assertThat(resumed.summary().objectiveBefore() - resumed.summary().objectiveAfter())
        .isCloseTo(
            undisturbed.objectiveBefore() - undisturbed.objectiveAfter(), withinPercentage(0.5));
    assertThat(resumed.iterations().count()).isEqualTo(resumed.summary().iterations() + 1);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"default, 1", "default, 0", "column-sum, 2"})
  void aCurveNeverGetsWorseAndEndsAtTheUnbudgetedOptimum(String method, double norm) {
    Result result =
        Suasion.sweep(TABLES.edges(), TABLES.agents())
            .norm(norm)
            .option("method", method)
            .certify()
            .execute();
    List<Row> curve = result.curve().collectAsList();
    assertThat(curve).hasSize(11).extracting(row -> -row.<Double>getAs("objective")).isSorted();
    assertThat(curve)
        .allSatisfy(
            row -> {
              assertThat(row.<Double>getAs("objective_bound"))
                  .as("the objective is known to the opinions' tolerance")
                  .isLessThanOrEqualTo(
                      row.<Double>getAs("objective") + 1e-6 * GRAPH.agents().size());
              assertThat(row.<Double>getAs("budget_used"))
                  .isLessThanOrEqualTo(row.<Double>getAs("budget") + 1e-9);
            });
    assertThat(curve.get(0).<Double>getAs("objective"))
        .isEqualTo(result.summary().objectiveBefore());
    assertThat(result.summary().objectiveAfter())
        .isCloseTo(
            TABLES.optimize().budget(Double.POSITIVE_INFINITY).execute().summary().objectiveAfter(),
            within(1e-5));
  }

  @Test
  void aCurveResumesAtThePointThatItWasOn(@TempDir Path folder) {
    Suasion sweep = Suasion.sweep(TABLES.edges(), TABLES.agents()).norm(2).budgets(1, 0.2, 2);
    List<Row> whole = sweep.execute().curve().collectAsList();
    Suasion saving = sweep.checkpoint(folder.toString(), Duration.ZERO);
    assertThatThrownBy(
            () -> saving.progress(crashAt(whole.get(0).<Integer>getAs("iterations") + 1)).execute())
        .isInstanceOf(Crash.class);
    List<Row> resumed =
        saving.option("checkpoint-interval", "1000").execute().curve().collectAsList();
    assertThat(resumed).extracting(row -> row.getAs("budget")).containsExactly(0.2, 1.0, 2.0);
    assertThat(resumed.get(0).<Double>getAs("objective"))
        .isEqualTo(whole.get(0).getAs("objective"));
    assertThat(resumed.get(2).<Double>getAs("objective"))
        .isCloseTo(whole.get(2).getAs("objective"), withinPercentage(0.1));
  }

  @Test
  void aGeneratedInstanceDependsOnTheSeedAndNotOnPartitions() {
    Suasion synthetic = Suasion.generate(spark, 20_000, 50_000);
    Set<Row> edges = Set.copyOf(synthetic.partitions(1).execute().edges().collectAsList());
    assertThat(edges).hasSize(50_000);
    assertThat(edges.equals(Set.copyOf(synthetic.partitions(3).execute().edges().collectAsList())))
        .isTrue();
    assertThat(edges.equals(Set.copyOf(synthetic.seed(2).execute().edges().collectAsList())))
        .isFalse();
    Result local = Suasion.generate(TABLES.edges()).execute();
    Result distributed =
        Suasion.generate(TABLES.edges()).engine(EngineKind.SPARK).partitions(3).execute();
    assertThat(distributed.edges().collectAsList())
        .containsExactlyInAnyOrderElementsOf(local.edges().collectAsList());
    assertThat(distributed.agents().collectAsList())
        .containsExactlyInAnyOrderElementsOf(local.agents().collectAsList());
    assertThat(Suasion.evaluate(local.edges(), local.agents()).execute().summary().edges())
        .isEqualTo(Suasion.inspect(TABLES.edges()).execute().summary().edges());
  }

  @Test
  void anExperimentRunsEveryMethodAndSkipsWhatRanOutOfTime() {
    Suasion experiment =
        Suasion.experiment(TABLES.edges()).option("repeats", "2").budgetFractions(0, 0.5, 1);
    List<Row> rows = experiment.execute().experiment().collectAsList();
    assertThat(rows)
        .hasSize(2 * 7 * 3)
        .allSatisfy(row -> assertThat(row.<String>getAs("stop_reason")).isEqualTo("converged"));
    assertThat(
            rows.stream()
                .filter(row -> row.<Double>getAs("fraction") == 0)
                .map(row -> row.getAs("objective"))
                .distinct())
        .as("one start for each instance")
        .hasSize(2);
    assertThat(
            experiment
                .option("methods", "gradient-init")
                .timeLimit(Duration.ZERO)
                .execute()
                .experiment()
                .collectAsList())
        .extracting(row -> row.getAs("stop_reason"))
        .containsExactly("converged", "time_limit", "skipped", "converged", "skipped", "skipped");
  }

  private static Suasion shortRunOnSpark(Tables tables) {
    return tables
        .optimize()
        .budget(3)
        .maxIterations(2)
        .tolerance(1e-2)
        .engine(EngineKind.SPARK)
        .partitions(2);
  }
}
