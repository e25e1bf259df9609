package suasion.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.TestSpark;
import suasion.model.StorageException;
import suasion.model.UsageException;

class OutputFolderTest {
  private static final Map<String, String> SUMMARY =
      Map.of("summary.json", "{\"format_version\":1,\"command\":\"optimize\"}");

  @TempDir Path temp;

  private Path out() {
    return temp.resolve("the plan");
  }

  private OutputFolder claim(boolean overwrite, String... inputs) {
    return OutputFolder.claim(TestSpark.session(), out().toString(), overwrite, List.of(inputs));
  }

  private void publish(OutputFolder folder, String table, Format format, Dataset<Row> rows) {
    folder.publish(Map.of(table, rows), format, () -> SUMMARY);
  }

  @Test
  void aClaimLeavesNothingBehind() {
    claim(false, "table:db.edges");
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void overwriteReplacesTheWholeResultButKeepsAUsersFile() throws IOException {
    publish(claim(false), "curve", Format.CSV, Tables.of(1, "a"));
    Files.writeString(out().resolve("notes 12:30.txt"), "mine");
    assertThatThrownBy(() -> claim(false))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("--overwrite");
    publish(claim(true), "agents", Format.CSV, Tables.of(2, "a"));
    assertThat(out().toFile().list())
        .containsOnly("_SUCCESS", "summary.json", "agents", "notes 12:30.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a:b.txt", "summary.json", "agents/part-0.csv", "_SUCCESS", "x/y/z"})
  void aFolderThatIsNoResultIsRefusedEvenWithOverwrite(String name) throws IOException {
    Path file = out().resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "{\"format_version\":1}");
    assertThatThrownBy(() -> claim(true))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("not a Suasion result");
    assertThat(file).exists();
  }

  @Test
  void aResultThatHoldsAnInputIsRefusedHoweverThePathIsSpelled() throws IOException {
    publish(claim(false), "edges", Format.CSV, Tables.of(1, "a"));
    Path link = Files.createSymbolicLink(temp.resolve("link"), out().resolve("edges"));
    for (String input :
        List.of(
            out().toString(),
            "file://" + out() + "/edges/",
            temp + "/the*/edges/*.csv",
            temp + "/link/../the plan/edges",
            link.toString())) {
      assertThatThrownBy(() -> claim(true, input))
          .isInstanceOf(UsageException.class)
          .hasMessageContaining("holds the input " + input);
    }
    claim(true, Files.createFile(temp.resolve("the plan.csv")).toString());
  }

  @Test
  void aFileInTheWayIsRefusedAtTheClaim() throws IOException {
    Files.createFile(out());
    assertThatThrownBy(() -> claim(true)).isInstanceOf(UsageException.class);
    assertThatThrownBy(
            () -> OutputFolder.claim(TestSpark.session(), out() + "/plan", false, List.of()))
        .isInstanceOf(StorageException.class)
        .hasMessageStartingWith("Cannot write the result to " + out());
  }

  @Test
  void aCheckpointInsideTheOutputDoesNotBlockTheRetry() {
    CheckpointStore.open(TestSpark.session(), out() + "/saved", "f").save(Tables.of(1, "a"), "{}");
    publish(claim(false), "agents", Format.CSV, Tables.of(1, "a"));
    assertThat(out().toFile().list()).containsOnly("_SUCCESS", "summary.json", "agents", "saved");
  }

  @Test
  void aResultThatAppearsDuringTheSolveIsNotOverwritten() {
    OutputFolder slow = claim(false);
    publish(claim(false), "curve", Format.CSV, Tables.of(1, "a"));
    assertThatThrownBy(() -> publish(slow, "agents", Format.CSV, Tables.of(2, "a")))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("This run's result is in");
    assertThat(out().resolve("curve")).exists();
  }

  @Test
  void aRunWhoseTablesAnotherSweptAwayDoesNotPublishTheRest() {
    Supplier<Map<String, String>> overtaken =
        () -> {
          publish(claim(true), "curve", Format.CSV, Tables.of(1, "a"));
          return SUMMARY;
        };
    assertThatThrownBy(
            () -> claim(true).publish(Map.of("agents", Tables.of(2, "a")), Format.CSV, overtaken))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("another run");
    assertThat(out().resolve("curve")).exists();
  }

  @Test
  void aFailedTaskPassesAsSparksExceptionAndPublishMayBeRepeated() {
    OutputFolder folder = claim(false);
    FilterFunction<Row> failing =
        row -> {
          throw new IOException("Connection reset by peer");
        };
    assertThatThrownBy(
            () -> publish(folder, "agents", Format.CSV, Tables.inTwoParts(1).filter(failing)))
        .isInstanceOf(SparkException.class);
    publish(folder, "agents", Format.CSV, Tables.inTwoParts(1));
    assertThat(out().resolve("_SUCCESS")).exists();
  }

  @Test
  void csvIsQuotedInTheStandardWayAndRunsNoFormula() throws IOException {
    String[] ids = {" a ", "b,\"c\"\\", "d\ne", "=1+1", "-7", "-7+1", "@x", " +1", "'=1+1", "é-"};
    publish(claim(false), "agents", Format.CSV, Tables.of(0.1 + 0.2, ids));
    String expected =
        Stream.of(
                " a ",
                "\"b,\"\"c\"\"\\\"",
                "\"d\ne\"",
                "'=1+1",
                "-7",
                "'-7+1",
                "'@x",
                "' +1",
                "''=1+1",
                "é-")
            .map(id -> id + ",0.30000000000000004\n")
            .collect(Collectors.joining("", "id,x\n", ""));
    assertThat(Tables.files(out(), ".csv").stream().map(Path::toFile))
        .singleElement()
        .satisfies(part -> assertThat(Files.readString(part.toPath())).isEqualTo(expected));
  }

  @Test
  void parquetKeepsIdsUntouched() {
    Dataset<Row> rows = Tables.of(0.5, "=1+1", " a ", "007");
    publish(claim(false), "agents", Format.PARQUET, rows);
    assertThat(TestSpark.session().read().parquet(out() + "/agents").collectAsList())
        .isEqualTo(rows.collectAsList());
  }
}
