package suasion.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.TestSpark;
import suasion.io.read.Footprint;
import suasion.io.read.InputFacts;
import suasion.io.read.TableFacts;
import suasion.model.ColumnType;
import suasion.model.UsageException;
import suasion.options.Options;

class EngineChoiceTest {
  private static final long TOO_MANY_ROWS = Runtime.getRuntime().maxMemory() / 30;

  private static EngineChoice choose(long rows, long largestPart, Options options) {
    return EngineChoice.of(
        TestSpark.host(),
        new InputFacts(
            new TableFacts("edges", "csv", Map.of(), rows, 24 * rows, List.of(largestPart)),
            Optional.empty(),
            true,
            0,
            ColumnType.BIGINT,
            List.of(),
            List.of()),
        options);
  }

  @Test
  void autoTakesTheLocalEngineOnlyForAGraphThatFitsTheDriver() {
    assertThat(choose(1000, 1000, Options.NONE).kind()).isEqualTo(EngineKind.LOCAL);
    EngineChoice large = choose(TOO_MANY_ROWS, 1000, Options.NONE);
    assertThat(large.kind()).isEqualTo(EngineKind.SPARK);
    assertThat(large.reason()).contains("MB", "too much");
  }

  @Test
  void autoLeavesOnSparkAPartThatMayNotReachTheDriver() {
    EngineChoice choice = choose(1000, 1L << 30, Options.NONE);
    assertThat(choice.kind()).isEqualTo(EngineKind.SPARK);
    assertThat(choice.reason()).contains("maxResultSize");
  }

  @Test
  void anEngineThatIsAskedForIsTakenUnlessTheGraphCannotFit() {
    EngineChoice.requireLocalRoom(new Footprint(TOO_MANY_ROWS, 0, true, 0), Options.NONE);
    assertThatThrownBy(
            () ->
                EngineChoice.requireLocalRoom(
                    new Footprint(2 * TOO_MANY_ROWS, 0, true, 0), Options.NONE))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("needs a heap of about", "--driver-memory");
    assertThat(choose(TOO_MANY_ROWS, 1000, Options.NONE.with(EngineChoice.ENGINE, "local")).kind())
        .isEqualTo(EngineKind.LOCAL);
    assertThat(choose(1000, 1000, Options.NONE.with(EngineChoice.ENGINE, "spark")).kind())
        .isEqualTo(EngineKind.SPARK);
  }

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
