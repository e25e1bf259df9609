package suasion.load;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineChoiceTest {
  @ParameterizedTest
  @CsvSource({
    "a small graph takes one block, 10000, 64, 4, 1",
    "a middling one takes a block for each core, 4000000, 8, 4, 8",
    "a large one takes whole waves, 41000000, 2, 8, 8",
    "a small heap takes smaller blocks, 41000000, 2, 1, 24"
  })
  void blocksSuitTheGraphTheCoresAndTheHeap(
      String rule, long rows, int cores, long gigabytes, int blocks) {
    assertThat(EngineChoice.defaultBlocks(rows, cores, gigabytes << 30)).as(rule).isEqualTo(blocks);
  }
}
