package suasion.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SortingTest {

  @Property(seed = "1", tries = 200)
  void ordersIdsLikeAStableSort(@ForAll long[] keys) {
    assertThat(Sorting.byId(Ids.of(keys.clone()), keys.length))
        .containsExactly(
            IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray());
  }
}
