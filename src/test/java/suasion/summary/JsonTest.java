package suasion.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import suasion.optimize.StopReason;

class JsonTest {
  private record Inner(double budgetUsed, StopReason stopReason) implements Figures {}

  private record Outer(
      Inner spread,
      Optional<String> absent,
      Optional<long[]> someCounts,
      Map<String, String> columns) {}

  private static final Outer SAMPLE =
      new Outer(
          new Inner(Double.POSITIVE_INFINITY, StopReason.TIME_LIMIT),
          Optional.empty(),
          Optional.of(new long[] {1, 2}),
          Map.of("userText", "\"é\n"));

  @Test
  void aSummaryHasKeysInSnakeCaseAndLeavesUsersTextAsItIs() {
    assertThat(Json.pretty(SAMPLE))
        .isEqualToNormalizingNewlines(
            """
            {
              "budget_used" : null,
              "stop_reason" : "time_limit",
              "some_counts" : [ 1, 2 ],
              "columns" : {
                "userText" : "\\"\\u00E9\\n"
              }
            }
            """);
  }

  @Test
  void aScriptsDataKeepsJavasNames() {
    assertThat(Json.compact(SAMPLE, text -> text))
        .startsWith("{\"budgetUsed\":null,")
        .contains("\"someCounts\":[1,2]");
  }
}
