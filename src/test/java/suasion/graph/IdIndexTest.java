package suasion.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import suasion.model.ArrayOps;
import suasion.model.Ids;

class IdIndexTest {
  @Test
  void idsKeepTheirNumbersWhileTheIndexGrows() {
    Ids.Builder column = new Ids.Builder();
    IntStream.range(0, 1000).forEach(i -> column.add(i % 2 == 0 ? "agent " + i : "" + 7 * i));
    Ids ids = column.build();
    IdIndex index = new IdIndex(1);
    IntStream.range(0, 1000).forEach(row -> index.add(ids, row));

    assertThat(ArrayOps.ints(1000, row -> index.find(ids, row)))
        .isEqualTo(IntStream.range(0, 1000).toArray());
    assertThat(index.find(Ids.of(8), 0)).isEqualTo(IdIndex.ABSENT);
  }
}
