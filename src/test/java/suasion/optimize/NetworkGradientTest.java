package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import suasion.Instance;
import suasion.Tables;
import suasion.TestSpark;
import suasion.block.GraphFacts;
import suasion.graph.rewiring.PairUse;
import suasion.graph.rewiring.Pairs;
import suasion.io.read.Source;
import suasion.load.LoadedGraph;
import suasion.model.Ids;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.SingleMove;
import suasion.options.Options;
import suasion.runtime.Parts;

/** The slopes of the levers that change the network agree with finite differences. */
class NetworkGradientTest {
  private static final int AGENTS = 14;
  private static final double STEP = 1e-5;

  static Stream<Arguments> questions() {
    return Stream.of("mean", "polarization", "disagreement", "polarization-disagreement")
        .flatMap(
            objective -> IntStream.range(0, 4).mapToObj(seed -> Arguments.of(objective, seed)));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void ofAttention(String objective, int seed) {
    check(
        seed,
        Trial.settings(1, "lever=attention", "objective=" + objective),
        new Pairs[0],
        // In each row the first entry gives to the last, by a random amount.
        (now, i) -> {
          int first = now.first(now.agent(i));
          int last = now.first(now.agent(i) + 1) - 1;
          double amount = new SplittableRandom(now.block().ids().key(now.agent(i))).nextDouble();
          return STEP * amount * ((i == last ? 1 : 0) - (i == first ? 1 : 0));
        });
  }

  /** The model of a whole link is exact for a light one. */
  @ParameterizedTest
  @MethodSource("questions")
  void ofLightLinks(String objective, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Pairs light =
        Pairs.of(
            Ids.of(random.longs(20, 0, AGENTS).toArray()),
            Ids.of(random.longs(20, 0, AGENTS).toArray()),
            Instance.filled(20, STEP),
            Instance.filled(20, 1));
    check(
        seed,
        Trial.settings(0, "lever=link", "objective=" + objective),
        new Pairs[] {light},
        (now, i) -> STEP);
  }

  /** Even seeds are undirected, and the higher two have resistances that follow the degree. */
  private static void check(int seed, PlanSettings settings, Pairs[] table, PlanRule change) {
    boolean directed = seed % 2 == 1;
    Tables tables = Tables.of(Instance.random(seed, AGENTS, directed, true));
    Options options =
        new Options(
            Map.of(
                "engine",
                "local",
                "directed",
                "" + directed,
                "rewirable",
                "true",
                "default-resistance",
                "degree"));
    // With a ring, all listen to somebody. A first link would be a jump, however light it is.
    Dataset<Row> edges =
        tables
            .edges()
            .union(
                TestSpark.session().range(AGENTS).selectExpr("id", "(id + 1) % " + AGENTS, "1d"));
    Dataset<Row> agents =
        seed < 2 ? tables.agents() : tables.agents().drop("resistance", "lower", "upper");
    try (LoadedGraph loaded =
            LoadedGraph.read(
                TestSpark.host(),
                Source.of(edges, "edges"),
                Optional.of(Source.of(agents, "agents")),
                Optional.empty(),
                options,
                false);
        LoadedGraph graph =
            loaded.rewired(
                Parts.inProcess(TestSpark.host(), List.of(table)),
                table.length == 0 ? PairUse.PRESENT_ENTRIES : PairUse.NEW_LINKS)) {
      Problem problem =
          settings.problem(
              graph.engine(),
              new GraphFacts(directed || graph.isLopsided(), AGENTS, 0, graph.census().audience()));
      double before = solved(problem);
      SingleMove.measureAgents(problem);
      problem.refreshGradient();
      double predicted = problem.sum((now, i) -> now.gradient(i) * change.of(now, i));
      double size = problem.sum((now, i) -> Math.abs(now.gradient(i) * change.of(now, i)));
      problem.assign((now, i) -> now.initial(i) + change.of(now, i));

      assertThat(size).isPositive();
      assertThat(solved(problem) - before).isCloseTo(predicted, within(1e-3 * size));
    }
  }

  private static double solved(Problem problem) {
    problem.solveTo(1e-12);
    return problem.loss();
  }
}
