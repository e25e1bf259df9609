package suasion.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.block.Block;
import suasion.block.Links;
import suasion.experiment.Shape;
import suasion.experiment.SyntheticGraph;
import suasion.graph.rewiring.PlainRows;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.Workers;
import suasion.options.Options;

class WholeBlockTest {
  private static final int AGENTS = 20_000;

  /** The block's entries by the ids of their ends. */
  private static Map<List<Long>, Double> entries(BuiltBlock built, Function<Block, Links> matrix) {
    Map<List<Long>, Double> entries = new HashMap<>();
    for (Block segment : built.segments()) {
      Links links = matrix.apply(segment);
      for (int row = segment.from(); row < segment.to(); row++) {
        for (int entry = links.begin(row); entry < links.end(row); entry++) {
          List<Long> ends =
              List.of(segment.ids().key(row), segment.ids().key(links.column()[entry]));
          assertThat(entries.put(ends, links.weight(entry))).isNull();
        }
      }
    }
    return entries;
  }

  private static BuiltBlock build(List<EdgeBatch> edges, GraphRules rules, int threads) {
    try (Workers workers = new Workers(threads)) {
      return WholeBlock.of(
          Draft.of(HashShare.WHOLE, rules, List::of, () -> edges, workers), 10_000, workers);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false, false", "false, true, true", "true, false, true", "true, true, false"})
  void theSegmentsHoldEachMergedEdgeInTheRowsOfBothEnds(
      boolean directed, boolean weighted, boolean sum) {
    SplittableRandom random = new SplittableRandom(3);
    List<EdgeBatch> batches = new ArrayList<>();
    Map<List<Long>, Double> given = new HashMap<>();
    for (int batch = 0; batch < 7; batch++) {
      long[] sources = random.longs(10_000, 0, AGENTS).toArray();
      // Near ends make repeats, opposite edges and self-loops.
      long[] targets =
          LongStream.of(sources)
              .map(id -> random.nextBoolean() ? id + random.nextInt(-2, 3) : random.nextInt(AGENTS))
              .toArray();
      EdgeBatch edges =
          new EdgeBatch(
              Ids.of(sources),
              Ids.of(targets),
              random.ints(weighted && batch > 0 ? 10_000 : 0, 1, 9).asDoubleStream().toArray(),
              Ids.of());
      batches.add(edges);
      IntStream.range(0, edges.size())
          .forEach(
              i ->
                  given.merge(
                      List.of(sources[i], targets[i]),
                      edges.weight(i),
                      sum ? Double::sum : Math::max));
    }
    Map<List<Long>, Double> expected = new HashMap<>(given);
    if (!directed) {
      given.forEach(
          (ends, weight) -> expected.merge(List.of(ends.get(1), ends.get(0)), weight, Math::max));
    }
    Set<Long> listening =
        expected.keySet().stream()
            .filter(ends -> !ends.get(0).equals(ends.get(1)))
            .map(ends -> ends.get(0))
            .collect(Collectors.toSet());
    Map<List<Long>, Double> withLoneLoops = Map.copyOf(expected);
    expected.keySet().removeIf(ends -> !listening.contains(ends.get(0)));
    Map<List<Long>, Double> transposed = new HashMap<>();
    expected.forEach((ends, weight) -> transposed.put(List.of(ends.get(1), ends.get(0)), weight));

    BuiltBlock built =
        build(batches, new GraphRules(directed, false, sum, true, true, 0.5, 0.5), 3);

    assertThat(built.segments()).hasSizeGreaterThan(2);
    assertThat(entries(built, Block::listens).equals(expected)).isTrue();
    assertThat(entries(built, Block::listeners).equals(transposed)).isTrue();
    assertThat(withLoneLoops).hasSizeGreaterThan(expected.size());
    assertThat(entries(PlainRows.of(built), Block::listens).equals(withLoneLoops)).isTrue();
    assertThat(
            built.segments().stream().allMatch(segment -> segment.listens().weights().length == 0))
        .isEqualTo(!weighted && !sum);
  }

  @Test
  void aShuffledGridIsLinedUpByNeighboursWhateverTheThreadsAndTheOrderOfRows() {
    int agents = 2 * Ordering.FEWEST;
    SyntheticGraph grid = new SyntheticGraph(Shape.GRID, agents, 2L * agents, 1);
    EdgeBatch first = grid.edges(0, agents / 2);
    EdgeBatch second = grid.edges(agents / 2, agents);
    GraphRules rules = GraphRules.of(Options.NONE, true);

    BuiltBlock one = build(List.of(first, second), rules, 1);
    BuiltBlock other = build(List.of(second, first), rules, 3);

    // In the order of the ids, each agent would need more than three.
    assertThat(one.block().routing().copies().size()).isBetween(1, agents / 5);
    for (int s = 0; s < one.segments().size(); s++) {
      assertThat(
              Arrays.equals(
                  one.segments().get(s).listens().column(),
                  other.segments().get(s).listens().column()))
          .isTrue();
    }
  }
}
