package suasion.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import suasion.model.Ids;
import suasion.model.OpinionRange;
import suasion.optimize.OutcomeColumn;

class OpinionSpansTest {
  private static final int AGENTS = 1000;

  @Test
  void opinionsThatFillTheRangeKeepIt() {
    assertThat(spans(i -> i / 1000.0, i -> 0.2 + i / 2000.0).after()).isEqualTo(OpinionRange.UNIT);
  }

  @Test
  void aFewStubbornAgentsDoNotHideWhereAllOthersLie() {
    OpinionSpans spans =
        spans(i -> i < 5 ? i % 2 : 0.5 + i / 1e5, i -> i < 5 ? i % 2 : 0.495 + i / 1e5);

    assertThat(spans.before()).isEqualTo(spans.after());
    assertThat(spans.after().low()).isCloseTo(0.495, within(1e-3));
    assertThat(spans.after().high()).isCloseTo(0.51, within(1e-3));
  }

  @Test
  void narrowOpinionsThatMoveFarGetASpanEach() {
    OpinionSpans spans = spans(i -> 0.5 + i / 1e5, i -> 0.1);

    assertThat(spans.before().width()).isCloseTo(0.01, within(1e-3));
    assertThat(spans.after().contains(0.1) && spans.after().width() < 1e-3).isTrue();
  }

  /** From two blocks. */
  private static OpinionSpans spans(IntToDoubleFunction before, IntToDoubleFunction after) {
    OutcomeColumn.Reader values =
        (column, i) ->
            (column == OutcomeColumn.EQUILIBRIUM_AFTER ? after : before).applyAsDouble(i);
    return IntStream.of(0, AGENTS / 2)
        .mapToObj(
            from -> new Digest.BlockOutcomes(Ids.of(), from, from + AGENTS / 2, i -> 0, values))
        .map(block -> OpinionSpans.OpinionCounts.of(block, OpinionRange.UNIT))
        .reduce(OpinionSpans.OpinionCounts::merge)
        .orElseThrow()
        .spans();
  }
}
