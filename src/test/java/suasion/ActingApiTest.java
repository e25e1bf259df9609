package suasion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import suasion.load.EngineKind;
import suasion.optimize.Comparison;
import suasion.optimize.LeverKind;
import suasion.optimize.ObjectiveKind;

/** Changes, groups, comparisons and targets through the API, on Datasets. */
class ActingApiTest {
  private static final int SIZE = 60;
  private static final Instance NETWORK = Instance.random(5, SIZE, false, false);
  private static final Tables TABLES = Tables.of(NETWORK);
  private static final double[] INFLUENCE =
      new Dense(NETWORK).influence(NETWORK.agents().resistance());

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void manyChangesAreRankedAcrossTheirPartsAndKeepTheirColumns(EngineKind engine) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext());
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());
    // Pairs of agents, so that many contributions are equal.
    Dataset<Row> edges =
        TestSpark.session().sql("select 2 * id as source, 2 * id + 1 as target from range(40000)");
    Dataset<Row> agents =
        TestSpark.session()
            .sql(
                "select id, (id % 97 + 1) / 100 as opinion, 0.5 as resistance, concat('n', id) as `a ``name``.x`, id % 4 = 0 as member, array(id, 7) as tags, map(1, 2) as odd from range(80000)");

    Result result =
        Suasion.optimize(edges, agents)
            .lever(LeverKind.OPINION)
            .budget(Double.POSITIVE_INFINITY)
            .groupColumn("member")
            .engine(engine)
            .partitions(3)
            .execute();

    assertThat(cached).containsAll(context.getPersistentRDDs().keySet());
    assertThat(result.changes().rdd().getNumPartitions()).isGreaterThan(1);
    List<Row> rows = result.changes().collectAsList();
    assertThat(rows.stream().map(row -> row.<Long>getAs("rank")))
        .isEqualTo(LongStream.rangeClosed(1, 80000).boxed().toList());
    assertThat(rows.stream().mapToDouble(row -> -row.<Double>getAs("contribution")).toArray())
        .isSorted();
    // In a pair each agent has the influence 1, and so contributes the opinion that it gives up.
    assertThat(rows)
        .allMatch(
            row -> {
              long id = row.getAs("id");
              return Math.abs(row.<Double>getAs("contribution") - (id % 97 + 1) / 100.0) < 1e-5
                  && row.getAs("a `name`.x").equals("n" + id)
                  && row.getAs("tags").equals(id + ";7")
                  && row.getAs("odd") == null;
            });
    assertThat(result.groups().select("group", "agents", "agents_changed").collectAsList())
        .containsExactly(
            RowFactory.create("false", 60000L, 60000L), RowFactory.create("true", 20000L, 20000L));
  }

  @Test
  void theRuleOfDegreeTakesThoseMostListenedTo() {
    double[] strength = new double[SIZE];
    for (double[] edge : NETWORK.edges()) {
      strength[(int) edge[0]] += edge[2];
      strength[(int) edge[1]] += edge[0] == edge[1] ? 0 : edge[2];
    }
    double expected =
        IntStream.range(0, SIZE)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -strength[i]))
            .limit(5)
            .mapToDouble(i -> INFLUENCE[i] * NETWORK.agents().opinion()[i])
            .sum();
    Suasion run = TABLES.optimize().lever(LeverKind.OPINION).norm(0).budget(5);

    Summary summary = run.compare().execute().summary();

    Comparison rules = summary.compared().orElseThrow();
    assertThat(rules.degree()).isCloseTo(expected, within(1e-4));
    assertThat(rules.random())
        .isPositive()
        .isLessThan(summary.objectiveBefore() - summary.objectiveAfter());
    assertThat(summary.objectiveAfter()).isEqualTo(run.execute().summary().objectiveAfter());
    assertThat(run.compare().seed(2).execute().summary().compared().orElseThrow().random())
        .isNotEqualTo(rules.random());
    assertThat(
            run.compare()
                .engine(EngineKind.SPARK)
                .partitions(2)
                .execute()
                .summary()
                .compared()
                .orElseThrow()
                .random())
        .isCloseTo(rules.random(), within(1e-4));
  }

  @Test
  void aTargetFindsTheBudgetThatTheMostInfluentialNeed() {
    double[] opinions = NETWORK.agents().opinion();
    int[] first =
        IntStream.range(0, SIZE)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -INFLUENCE[i]))
            .limit(20)
            .mapToInt(i -> i)
            .toArray();
    double budget = IntStream.of(first).mapToDouble(i -> opinions[i]).sum();
    double target =
        new Dense(NETWORK).objective(NETWORK.agents().resistance())
            - IntStream.of(first).mapToDouble(i -> INFLUENCE[i] * opinions[i]).sum();

    Summary summary = TABLES.optimize().lever(LeverKind.OPINION).target(target).execute().summary();

    assertThat(summary.targetReached()).isTrue();
    assertThat(summary.objectiveAfter()).isLessThanOrEqualTo(target);
    assertThat(summary.budget()).isBetween(0.9999 * budget, 1.02 * budget);
  }

  @ParameterizedTest
  @CsvSource({
    "RESISTANCE, MEAN, 1, 20",
    "RESISTANCE, MEAN, 0, 80",
    "OPINION, POLARIZATION, 2, 2",
    "ATTENTION, DISAGREEMENT, 1, 30",
    "LINK, MEAN, 0, 60",
    "RESISTANCE, SUPPORT, Infinity, 0.02"
  })
  void aTargetTakesAtMostFourPlansAndTwoPercentLessFallsShort(
      LeverKind lever, ObjectiveKind objective, double norm, double budget) {
    Suasion run =
        Tables.of(Instance.random(7, 2000, false, false))
            .optimize()
            .lever(lever)
            .objective(objective)
            .norm(norm);
    Summary known = run.budget(budget).execute().summary();
    double target =
        known.objectiveAfter() + 0.1 * (known.objectiveBefore() - known.objectiveAfter());

    Summary found = run.target(target).execute().summary();

    assertThat(found.objectiveAfter()).isLessThanOrEqualTo(target);
    assertThat(found.sweeps())
        .isLessThanOrEqualTo(4 * run.budget(found.budget()).execute().summary().sweeps());
    assertThat(run.budget(0.98 * found.budget()).execute().summary().objectiveAfter())
        .isGreaterThan(target);
  }

  @Test
  void parquetKeepsTextsAndTheirGaps(@TempDir Path folder) {
    Dataset<Row> named =
        TABLES.agents().selectExpr("*", "if(id % 3 = 0, null, concat('Zoë ', id)) as label");

    Suasion.optimize(TABLES.edges(), named).budget(5).writeTo(folder.toString());

    assertThat(TestSpark.session().read().parquet(folder + "/changes").collectAsList())
        .hasSizeGreaterThan(5)
        .allMatch(
            row ->
                Objects.equals(
                    row.getAs("label"),
                    row.<Long>getAs("id") % 3 == 0 ? null : "Zoë " + row.getAs("id")));
  }
}
