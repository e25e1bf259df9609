package suasion.graph.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CommunitiesTest {
  private interface Linked {
    boolean holds(int low, int high);
  }

  private static int[] places(int size, Linked linked) {
    int[][] rows = new int[size][];
    int[] start = new int[size + 1];
    for (int i = 0; i < size; i++) {
      int agent = i;
      rows[i] =
          IntStream.range(0, size)
              .filter(j -> j != agent && linked.holds(Math.min(agent, j), Math.max(agent, j)))
              .toArray();
      start[i + 1] = start[i] + rows[i].length;
    }
    float[] ties = new float[start[size]];
    Arrays.fill(ties, 1);
    return Communities.places(
        start,
        Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray(),
        ties,
        Arrays.stream(rows).mapToDouble(row -> row.length).toArray());
  }

  @Test
  void interleavedCliquesOnAChainEachBecomeARun() {
    int[] place =
        places(100, (low, high) -> low % 10 == high % 10 || (high < 10 && high == low + 1));
    for (int clique = 0; clique < 10; clique++) {
      IntSummaryStatistics run =
          IntStream.iterate(clique, i -> i < 100, i -> i + 10)
              .map(i -> place[i])
              .summaryStatistics();
      assertThat(run.getMax() - run.getMin()).isEqualTo(9);
    }
  }

  @Property(tries = 200, seed = "1")
  void everyAgentGetsAPlaceOfItsOwn(
      @ForAll @IntRange(min = 1, max = 40) int size, @ForAll int seed) {
    double[] draws = new SplittableRandom(seed).doubles(size * size).toArray();
    assertThat(places(size, (low, high) -> draws[low * size + high] < draws[0] / 3))
        .containsExactlyInAnyOrder(IntStream.range(0, size).toArray());
  }
}
