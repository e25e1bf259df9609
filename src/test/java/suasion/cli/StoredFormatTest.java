package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.TestSpark;

/**
 * What format version 1 stored must keep opening. The files in {@code format-1} came from {@link
 * #COMMAND}, the checkpoint from a run that was cut off after iteration 2. Never write them again:
 * a new format gets a new folder.
 */
class StoredFormatTest {
  private static final String COMMAND =
      "optimize --edges @edges.csv --agents @agents.csv --norm 2 --budget 0.5 --goal maximize --json";

  @TempDir Path folder;
  private JsonNode stored;

  @BeforeEach
  void copyTheFiles() throws IOException {
    FileUtils.copyDirectory(Path.of("src/test/resources/format-1").toFile(), folder.toFile());
    stored = new ObjectMapper().readTree(folder.resolve("result/summary.json").toFile());
  }

  @Test
  void aStoredResultOpensWhole() {
    List<Row> agents = table("result/agents");
    assertThat(stored.get("format_version").asInt()).isEqualTo(1);
    assertThat(agents).hasSize(stored.get("agents").asInt());
    assertThat(agents.stream().mapToDouble(row -> row.getAs("equilibrium_after")).sum())
        .isCloseTo(stored.get("objective_after").asDouble(), within(1e-9));
    assertThat(table("result/iterations")).hasSize(stored.get("iterations").asInt() + 1);
  }

  @Test
  void aNewResultReplacesAStoredOneAndKeepsItsKeysAndColumns() throws IOException {
    List<Row> firstRows = List.of(table("result/agents").get(0), table("result/iterations").get(0));
    assertThat(Invocation.in(folder, COMMAND + " --output @result").err())
        .contains("already holds a result");
    JsonNode fresh = Invocation.in(folder, COMMAND + " --output @result --overwrite").json();
    assertThat(fresh.fieldNames())
        .toIterable()
        .containsAll(stored.properties().stream().map(Map.Entry::getKey).toList());
    assertThat(table("result/agents").get(0).schema().fields())
        .contains(firstRows.get(0).schema().fields());
    assertThat(table("result/iterations").get(0).schema().fields())
        .contains(firstRows.get(1).schema().fields());
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark"})
  void aRunGoesOnFromAStoredCheckpoint(String engine) throws IOException {
    JsonNode resumed =
        Invocation.in(
                folder, COMMAND + " --output @new --checkpoint @checkpoint --engine " + engine)
            .json();
    assertThat(resumed.get("resumed_from_iteration").asInt()).isEqualTo(2);
    assertThat(resumed.get("objective_after").asDouble())
        .isCloseTo(stored.get("objective_after").asDouble(), within(1e-3));
  }

  private List<Row> table(String name) {
    return TestSpark.session().read().parquet(folder.resolve(name).toString()).collectAsList();
  }
}
