package suasion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.load.EngineKind;
import suasion.model.BadInputException;
import suasion.model.UsageException;
import suasion.optimize.LeverKind;
import suasion.optimize.ObjectiveKind;

/** Questions on a loaded network, each against a run that loads for itself. */
class LoadedNetworkTest {
  private static final int AGENTS = 400;

  private static final List<UnaryOperator<Suasion>> QUESTIONS =
      List.of(
          run -> run.agents(agents(5)).budget(5).maxIterations(2),
          run -> run.lever(LeverKind.ATTENTION).budget(3).maxIterations(3),
          run ->
              run.lever(LeverKind.OPINION)
                  .objective(ObjectiveKind.POLARIZATION)
                  .norm(2)
                  .budget(1)
                  .maxIterations(2),
          run ->
              run.lever(LeverKind.LINK)
                  .budget(2)
                  .maxIterations(1)
                  .candidates(sql("select id as source, id + 7 as target from range(390)")));

  @TempDir Path folder;

  private static Dataset<Row> sql(String query) {
    return TestSpark.session().sql(query);
  }

  /** Agent 0 is a hub, 398 hears only itself, and 399 has no edge. */
  private static String edges() {
    StringBuilder edges = new StringBuilder("source,target,weight\n398,398,2\n5,5,1\n");
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 1; i < AGENTS - 2; i++) {
      edges.append(
          i + "," + (i % 2 == 0 ? 0 : random.nextInt(i)) + "," + random.nextDouble() + "\n");
      edges.append(random.nextInt(i) + "," + i + ",1\n");
    }
    return edges.toString();
  }

  /** Every fifth resistance follows the degree. */
  private static Dataset<Row> agents(int twist) {
    return sql(
        "select id, (id * %d %% 89) / 89 as opinion, if(id %% 5 = 0, null, (1 + id * %<d %% 7) / 9) as resistance, 1 + id * %<d %% 3 / 7 as audience, concat('g', id %% %<d) as `group` from range(%d)"
            .formatted(twist, AGENTS));
  }

  private Suasion command(String name, EngineKind engine, boolean directed) {
    return Suasion.command(TestSpark.session(), name)
        .option("edges", folder.resolve("edges.csv").toString())
        .option("directed", "" + directed)
        .option("default-resistance", "degree")
        .agents(agents(3))
        .tolerance(1e-3)
        .engine(engine)
        .partitions(2);
  }

  /** All that a run gives, but for its times and the number of its jobs. */
  private static List<Object> outcome(Suasion run) throws IOException {
    Result result = run.execute();
    ObjectNode summary = (ObjectNode) new ObjectMapper().readTree(result.summary().toJson());
    summary.remove(List.of("seconds", "spark_jobs"));
    return List.of(
        summary,
        result.agents().collectAsList(),
        result.changes().collectAsList(),
        result.groups().collectAsList());
  }

  @ParameterizedTest
  @CsvSource({"LOCAL, false", "LOCAL, true", "SPARK, false"})
  void eachQuestionGivesTheBitsOfAFreshRunWithoutTheEdgesFile(EngineKind engine, boolean directed)
      throws IOException {
    Files.writeString(folder.resolve("edges.csv"), edges());
    Set<Integer> cached = cachedRdds();
    List<UnaryOperator<Suasion>> questions =
        new ArrayList<>(QUESTIONS.subList(0, engine == EngineKind.SPARK ? 1 : QUESTIONS.size()));
    questions.add(run -> QUESTIONS.get(1).apply(run.agents(agents(11))).maxIterations(1));
    Dataset<Row> plan = sql("select concat(id, '.0') as id, 0.9 as resistance_after from range(9)");
    List<Object> fresh = new ArrayList<>();
    for (UnaryOperator<Suasion> question : questions) {
      fresh.add(outcome(question.apply(command("optimize", engine, directed))));
    }
    Object planned = outcome(command("evaluate", engine, directed).plan(plan));

    Result last;
    try (LoadedNetwork network = command("optimize", engine, directed).load()) {
      Files.delete(folder.resolve("edges.csv"));
      for (int i = 0; i < questions.size(); i++) {
        assertThat(outcome(questions.get(i).apply(network.optimize())))
            .as("question %d", i)
            .isEqualTo(fresh.get(i));
      }
      assertThat(outcome(network.evaluate().plan(plan))).isEqualTo(planned);
      last = network.sweep().budgets(0, 1).maxIterations(1).execute();
    }

    assertThat(cached).containsAll(cachedRdds());
    assertThat(last.agents().count()).isEqualTo(AGENTS);
  }

  @Test
  void aQuestionThatNeedsAnotherLoadIsRefusedAndHarmsNoLaterOne() throws IOException {
    Files.writeString(folder.resolve("edges.csv"), edges());
    LoadedNetwork network = command("optimize", EngineKind.LOCAL, false).budget(1).load();
    double objective = network.optimize().execute().summary().objectiveAfter();

    assertThatThrownBy(() -> network.optimize().directed().execute())
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("--directed cannot change");
    for (Dataset<Row> others :
        List.of(agents(3).limit(9), agents(3).where("id > 0").union(agents(3).where("id = 1")))) {
      assertThatThrownBy(() -> network.optimize().agents(others).execute())
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("one row for each agent");
    }
    assertThatThrownBy(
            () ->
                network
                    .optimize()
                    .agents(agents(3).withColumn("opinion", functions.lit(7)))
                    .execute())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("opinions must be from 0 to 1");
    assertThat(
            IntStream.range(0, 4)
                .parallel()
                .mapToDouble(any -> network.optimize().execute().summary().objectiveAfter()))
        .containsOnly(objective);
    assertThat(network.optimize().groupColumn("audience").execute().groups().count()).isEqualTo(1);

    network.close();
    assertThatThrownBy(() -> network.optimize().execute())
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("has been closed");
  }

  private static Set<Integer> cachedRdds() {
    return Set.copyOf(
        JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext())
            .getPersistentRDDs()
            .keySet());
  }
}
