package suasion.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.UsageException;

class SyntheticGraphTest {
  private static final int AGENTS = 1_100_000;
  private static final int EDGES = 3_000_000;

  private record Drawn(EdgeBatch edges, int[] degrees) {
    static Drawn of(Shape shape, int agents, int count) {
      EdgeBatch edges = new SyntheticGraph(shape, agents, count, 1).edges(0, agents);
      int[] degrees = new int[agents];
      for (int row = 0; row < count; row++) {
        degrees[(int) edges.sources().key(row)]++;
        degrees[(int) edges.targets().key(row)]++;
      }
      return new Drawn(edges, degrees);
    }

    int largestDegree() {
      return Arrays.stream(degrees).max().orElseThrow();
    }

    double shareWithDegree(int degree) {
      return Arrays.stream(degrees).filter(d -> d == degree).count() / (double) degrees.length;
    }

    /** The mean over the edges of a function of their ends. */
    double mean(IntBinaryOperator function) {
      return IntStream.range(0, edges.size())
          .map(
              row ->
                  function.applyAsInt(
                      (int) edges.sources().key(row), (int) edges.targets().key(row)))
          .average()
          .orElseThrow();
    }
  }

  @ParameterizedTest
  @EnumSource
  void everySmallSizeGivesASimpleGraphWithExactlyItsEdges(Shape shape) {
    for (int agents : new int[] {1, 2, 3, 4, 5, 8, 17, 35}) {
      for (int edges = 0; edges <= agents * (agents - 1) / 2; edges++) {
        assertSimpleAndExact(new SyntheticGraph(shape, agents, edges, edges));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200,600",
    "300,44850",
    "300,44849",
    "300,11000",
    "5000,4999",
    "5000,5000",
    "5000,70"
  })
  void largerGraphsAreSimpleAndExactToo(int agents, int edges) {
    for (Shape shape : Shape.values()) {
      assertSimpleAndExact(new SyntheticGraph(shape, agents, edges, 1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void dependsOnTheSeedButNotOnTheCuts(Shape shape) {
    SyntheticGraph graph = new SyntheticGraph(shape, 500, 2000, 3);
    List<String> whole = rows(graph.edges(0, 500));
    List<String> pieces = new ArrayList<>();
    int[] cuts = {0, 0, 1, 77, 499, 500};
    for (int i = 1; i < cuts.length; i++) {
      pieces.addAll(rows(graph.edges(cuts[i - 1], cuts[i])));
    }
    assertThat(pieces).isEqualTo(whole);
    assertThat(graph.ids(77, 80).key(0)).isEqualTo(graph.ids(0, 500).key(77));
    assertThat(rows(new SyntheticGraph(shape, 500, 2000, 4).edges(0, 500))).isNotEqualTo(whole);
  }

  @Test
  void hasCyclesWhenReadAsDirected() {
    EdgeBatch edges = new SyntheticGraph(Shape.SOCIAL, 200, 600, 1).edges(0, 200);
    Map<Long, List<Long>> heard = new HashMap<>();
    link(heard, edges.sources(), edges.targets());
    assertThat(heard.keySet()).anyMatch(id -> reached(heard, id).contains(id));
  }

  /** The expected hash is that of the rows which the first release draws. */
  @Test
  void theDefaultShapeIsTheReleasedOne() {
    assertThat(rows(new SyntheticGraph(Shape.SOCIAL, 5000, 14_000, 7).edges(0, 5000)).hashCode())
        .isEqualTo(1884807486);
  }

  @Test
  void theSocialShapeResemblesYoutube() {
    Drawn graph = Drawn.of(Shape.SOCIAL, AGENTS, EDGES);
    Community[] community = byId(new SocialWiring(AGENTS, 1)::community);
    int[] sizes = sizes(community);

    assertThat(graph.largestDegree()).isBetween(15_000, 70_000);
    assertThat(graph.shareWithDegree(1)).isBetween(0.45, 0.55);
    assertThat(graph.mean((a, b) -> community[a].equals(community[b]) ? 1 : 0))
        .isBetween(0.65, 0.78);
    assertThat(sizes[sizes.length - 1]).isGreaterThan(100 * sizes[sizes.length / 2]);
    // Two independent uniform ids lie a third of the range apart.
    assertThat(graph.mean((a, b) -> Math.abs(a - b)) / AGENTS).isCloseTo(1.0 / 3, within(0.02));
  }

  @Test
  void theCommunityShapeHasItsStatedFigures() {
    Drawn graph = Drawn.of(Shape.COMMUNITY, AGENTS, EDGES);
    Community[] community = byId(new CommunityWiring(AGENTS, EDGES)::community);
    int[] sizes = sizes(community);

    assertThat(sizes).hasSize(8000);
    assertThat(sizes[7999]).isGreaterThan(100 * sizes[4000]);
    assertThat(graph.mean((a, b) -> community[a].equals(community[b]) ? 0 : 1))
        .isCloseTo(0.15, within(0.005));
    assertThat(graph.shareWithDegree(1)).isCloseTo(0.05, within(0.005));
    assertThat(graph.largestDegree()).isBetween(4500, 5500);
    // An agent is a ghost in each of the 15 other blocks to which a hash sends some neighbour.
    assertThat(Arrays.stream(graph.degrees).mapToDouble(d -> 1 - Math.pow(15 / 16.0, d)).sum() * 15)
        .isCloseTo(3.73 * AGENTS, withinPercentage(1));
  }

  @Test
  void theRmatShapeHasLargerHubsThanTheSocialOneAndFewLeaves() {
    Drawn graph = Drawn.of(Shape.RMAT, 110_000, 300_000);
    assertThat(graph.largestDegree())
        .isGreaterThan(Drawn.of(Shape.SOCIAL, 110_000, 300_000).largestDegree());
    assertThat(graph.shareWithDegree(1)).isLessThan(0.001);
  }

  @Test
  void theGridIsALatticeAtTwoEdgesForEachAgent() {
    Drawn graph = Drawn.of(Shape.GRID, 10_000, 19_960);
    assertThat(graph.shareWithDegree(4)).isGreaterThan(0.9);
    assertThat(graph.largestDegree()).isLessThan(8);
  }

  @ParameterizedTest
  @EnumSource
  void aHugeGraphComesInEvenPieces(Shape shape) {
    int agents = 65_000_000;
    SyntheticGraph graph = new SyntheticGraph(shape, agents, 1_800_000_000L, 1);
    for (int from : new int[] {0, agents - 20_000}) {
      assertThat(graph.edges(from, from + 20_000).size() / 20_000.0)
          .isCloseTo(1800.0 / 65, withinPercentage(25));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0,at least 1 agent", "4,7,between 0 and 6 edges", "4,-1,not -1"})
  void refusesImpossibleSizes(int agents, long edges, String message) {
    assertThatThrownBy(() -> new SyntheticGraph(Shape.SOCIAL, agents, edges, 1))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  private static Community[] byId(IntFunction<Community> ofRank) {
    Permutation ids = new Permutation(AGENTS, new RandomStream(1, RandomStream.Use.IDS, 0).next());
    Community[] community = new Community[AGENTS];
    for (int rank = 0; rank < AGENTS; rank++) {
      community[ids.apply(rank)] = ofRank.apply(rank);
    }
    return community;
  }

  private static int[] sizes(Community[] community) {
    Map<Community, Long> sizes =
        Arrays.stream(community).collect(Collectors.groupingBy(c -> c, Collectors.counting()));
    return sizes.values().stream().mapToInt(Long::intValue).sorted().toArray();
  }

  private static void assertSimpleAndExact(SyntheticGraph graph) {
    Ids ids = graph.ids(0, graph.agents());
    assertThat(IntStream.range(0, ids.size()).mapToLong(ids::key).sorted().toArray())
        .isEqualTo(LongStream.range(0, graph.agents()).toArray());

    EdgeBatch edges = graph.edges(0, graph.agents());
    Map<Long, List<Long>> neighbours = new HashMap<>();
    link(neighbours, edges.sources(), edges.targets());
    link(neighbours, edges.targets(), edges.sources());
    assertThat((long) edges.size()).isEqualTo(graph.edges());
    // A loop or a repeated edge would list one neighbour twice.
    assertThat(neighbours.values()).allMatch(list -> Set.copyOf(list).size() == list.size());

    Set<Long> component = reached(neighbours, 0);
    component.add(0L);
    assertThat(LongStream.range(0, graph.agents()).allMatch(component::contains))
        .isEqualTo(graph.edges() >= graph.agents() - 1);
  }

  private static void link(Map<Long, List<Long>> links, Ids from, Ids to) {
    for (int row = 0; row < from.size(); row++) {
      links.computeIfAbsent(from.key(row), id -> new ArrayList<>()).add(to.key(row));
    }
  }

  /** The agents that one or more links lead to from the start. */
  private static Set<Long> reached(Map<Long, List<Long>> links, long start) {
    Set<Long> seen = new HashSet<>();
    List<Long> queue = new ArrayList<>(List.of(start));
    for (int i = 0; i < queue.size(); i++) {
      links.getOrDefault(queue.get(i), List.of()).stream().filter(seen::add).forEach(queue::add);
    }
    return seen;
  }

  private static List<String> rows(EdgeBatch edges) {
    return IntStream.range(0, edges.size())
        .mapToObj(
            i -> edges.sources().key(i) + "," + edges.targets().key(i) + "," + edges.weights()[i])
        .toList();
  }
}
