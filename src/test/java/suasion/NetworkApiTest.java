package suasion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import suasion.load.EngineKind;
import suasion.optimize.LeverKind;

/** Plans of edges through the API, on Datasets and on both engines. */
class NetworkApiTest {
  private static final Tables TABLES = Tables.of(Instance.random(5, 60, false, false));

  @ParameterizedTest
  @EnumSource(names = {"ATTENTION", "LINK"})
  void sparkFindsTheLocalPlanAndLosesNoBitOrCacheWhenItsVectorsAreLost(LeverKind lever) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext());
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());
    Suasion run = TABLES.optimize().lever(lever).budget(3).maxIterations(2).tolerance(1e-4);
    Suasion onSpark = run.engine(EngineKind.SPARK).partitions(2);
    Result disturbed =
        onSpark
            .progress(
                line ->
                    context.getPersistentRDDs().values().stream()
                        .filter(
                            rdd ->
                                line.startsWith("iteration 1:")
                                    && "suasion vectors".equals(rdd.name()))
                        .forEach(rdd -> rdd.unpersist(true)))
            .execute();

    assertThat(disturbed.summary().toJson()).contains("\"recoveries\" : 1,");
    assertThat(disturbed.edges().collectAsList())
        .isNotEmpty()
        .isEqualTo(onSpark.execute().edges().collectAsList());
    assertThat(disturbed.summary().objectiveAfter())
        .isCloseTo(run.execute().summary().objectiveAfter(), within(0.02));
    assertThat(cached).containsAll(context.getPersistentRDDs().keySet());
  }

  @Test
  void aResultsEdgesAreAPlan() {
    Dataset<Row> candidates =
        TestSpark.session()
            .sql("select id as source, 59 - id as target, 2.0 as cost from range(30)");
    Result made =
        TABLES
            .optimize()
            .lever(LeverKind.LINK)
            .candidates(candidates)
            .maxLinks(1)
            .budget(7)
            .execute();
    Summary read =
        Suasion.evaluate(TABLES.edges(), TABLES.agents()).plan(made.edges()).execute().summary();

    assertThat(made.edges().where("source + target = 59").count())
        .isEqualTo(3)
        .isEqualTo(read.edgesChanged());
    assertThat(read.objectiveAfter()).isCloseTo(made.summary().objectiveAfter(), within(1e-4));
    assertThat(read.planMatch().orElseThrow().lever()).isEqualTo(LeverKind.LINK);
  }

  @Test
  void aCheckpointIsForItsOwnCandidatesAndLimits(@TempDir Path saved) {
    Suasion run =
        TABLES
            .optimize()
            .lever(LeverKind.LINK)
            .budget(8)
            .option("checkpoint", saved.toString())
            .option("checkpoint-interval", "0");
    Dataset<Row> candidates =
        TestSpark.session().sql("select id as source, 59 - id as target from range(30)");
    assertThatThrownBy(
            run.progress(
                    line -> {
                      if (line.startsWith("iteration 2:")) {
                        throw new CancellationException();
                      }
                    })
                ::execute)
        .isInstanceOf(CancellationException.class);

    for (Suasion other : List.of(run.maxLinks(1), run.candidates(candidates))) {
      assertThatThrownBy(other::execute).hasMessageContaining("checkpoint of another problem");
    }
    assertThat(run.execute().summary().resumedFromIteration()).hasValue(2);
  }
}
