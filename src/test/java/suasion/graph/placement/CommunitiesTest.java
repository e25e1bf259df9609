package suasion.graph.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import suasion.model.Sorting;

class CommunitiesTest {
  private interface Linked {
    boolean holds(int low, int high);
  }

  private static int[] places(int size, Linked linked) {
    float[][] ties = new float[size][size];
    for (int high = 0; high < size; high++) {
      for (int low = 0; low < high; low++) {
        ties[low][high] = linked.holds(low, high) ? 1 : 0;
        ties[high][low] = ties[low][high];
      }
    }
    return Sorting.invert(Communities.line(CoarseLevelTest.level(new double[size], ties)));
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
