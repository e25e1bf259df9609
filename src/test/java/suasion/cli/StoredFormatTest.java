package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What format version 1 stored must keep opening. In {@code format-1}, the jar of the first release
 * wrote the folder {@code 0.1.0}, that of the second {@code d6fe3a6}, and an earlier build the
 * rest. The results and checkpoints came from the command lines here, and the fits from {@code
 * said.csv}. The curve was cut off in its second budget. Never write them again: a new format gets
 * a new folder.
 */
class StoredFormatTest {
  private static final String TABLES = " --edges @edges.csv --agents @agents.csv --norm 2 --json";
  private static final String INPUT = TABLES + " --goal maximize";
  private static final String OPTIMIZE = "optimize --budget 0.5" + INPUT;
  private static final String CURVE = "sweep --budgets 0.2,0.5 --certify" + INPUT;

  @TempDir Path folder;

  @BeforeEach
  void copyTheFiles() throws IOException {
    FileUtils.copyDirectory(Path.of("src/test/resources/format-1").toFile(), folder.toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"result", "0.1.0/result", "0.1.0/result-csv", "d6fe3a6/opinion-plan"})
  void aStoredResultOpensWhole(String result) throws IOException {
    JsonNode read = run("evaluate --output @new --plan @" + result + INPUT);
    assertThat(read.at("/plan/agents_matched").asInt()).isEqualTo(7);
    for (String figure : List.of("budget_used", "objective_after")) {
      assertThat(read.get(figure).asDouble())
          .isCloseTo(summaryOf(result).get(figure).asDouble(), within(1e-5));
    }
  }

  /** The objective is that of a dense solve on the stored opinions and resistances. */
  @ParameterizedTest
  @ValueSource(strings = {"d6fe3a6/fit", "d6fe3a6/fit-csv"})
  void aStoredFitServesAsAgentsWithItsIntervals(String fit) throws IOException {
    JsonNode planned =
        run(OPTIMIZE.replace("agents.csv", fit + "/agents") + " --draws 5 --output @new");
    assertThat(planned.get("objective_before").asDouble()).isCloseTo(2.864768, within(1e-5));
    JsonNode drawn = planned.get("drawn_improvement");
    assertThat(drawn.get("agents_with_interval").asInt()).isEqualTo(7);
    assertThat(drawn.get("min").asDouble()).isLessThan(drawn.get("max").asDouble());
  }

  @Test
  void aStoredResultIsKnownForOneAndCanBeReplaced() throws IOException {
    assertThat(Invocation.in(folder, OPTIMIZE + " --output @result").err())
        .contains("already holds a result");
    JsonNode fresh = run(OPTIMIZE + " --output @result --overwrite");
    assertThat(summaryOf("result")).isEqualTo(fresh);
  }

  @ParameterizedTest
  @CsvSource({
    "checkpoint, local, 2",
    "0.1.0/checkpoint, spark, 2",
    "0.1.0/curve-checkpoint, local, 6"
  })
  void aRunGoesOnFromAStoredCheckpoint(String checkpoint, String engine, int iteration)
      throws IOException {
    JsonNode resumed =
        run(
            "%s --output @new --checkpoint @%s --engine %s"
                .formatted(checkpoint.contains("curve") ? CURVE : OPTIMIZE, checkpoint, engine));
    assertThat(resumed.get("resumed_from_iteration").asInt()).isEqualTo(iteration);
    assertThat(resumed.get("objective_after").asDouble())
        .isCloseTo(summaryOf("result").get("objective_after").asDouble(), within(1e-3));
  }

  /** Each was saved after iteration 3, when its objective lay at one end of the range. */
  @ParameterizedTest
  @CsvSource({
    "polarization, --lever opinion --budget 0.2, 0, 0.107",
    "support, --threshold 0.35 --goal maximize --budget 0.5, 5, 7"
  })
  void aRunForAnotherObjectiveLosesNothingOfItsStoredCheckpoint(
      String objective, String question, double least, double most) throws IOException {
    JsonNode resumed =
        run(
            "optimize --objective %s %s --checkpoint @d6fe3a6/%1$s-checkpoint --output @new"
                    .formatted(objective, question)
                + TABLES);
    assertThat(resumed.get("resumed_from_iteration").asInt()).isEqualTo(3);
    assertThat(resumed.get("objective_after").asDouble()).isBetween(least, most);
  }

  private JsonNode summaryOf(String result) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(result + "/summary.json").toFile());
  }

  private JsonNode run(String line) throws IOException {
    return Invocation.in(folder, line).json();
  }
}
