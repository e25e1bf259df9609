package suasion.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static suasion.io.store.StoreSamples.NO_SPARK;
import static suasion.io.store.StoreSamples.SUMMARY;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.io.read.Source;
import suasion.io.table.TypedTable;
import suasion.model.BadInputException;
import suasion.model.StorageException;
import suasion.model.UsageException;
import suasion.runtime.Host;

class OutputFolderTest {
  @TempDir Path temp;

  private Path out() {
    return temp.resolve("the plan");
  }

  private OutputFolder claim(boolean overwrite, String... inputs) {
    List<String> files =
        Stream.of(inputs).flatMap(input -> Source.at(input).paths(NO_SPARK).stream()).toList();
    return OutputFolder.claim(NO_SPARK, out().toString(), overwrite, files);
  }

  private void publish(OutputFolder folder, String table, Format format, TypedTable rows) {
    folder.write(Map.of(table, rows), format, () -> SUMMARY);
  }

  @Test
  void aWriteFirstFreesTheSpaceOfOneThatDied() throws IOException {
    Path left = out().resolve(ResultSwap.WORK).resolve("dead/agents/part-0.csv");
    Files.createDirectories(left.getParent());
    Files.writeString(left, "id");
    claim(false)
        .write(
            Map.of(),
            Format.CSV,
            () -> {
              assertThat(left).doesNotExist();
              return SUMMARY;
            });
    assertThat(out().resolve("_SUCCESS")).exists();
  }

  @Test
  void theOptionsOfAResultAreItsPlainValues() throws IOException {
    Files.writeString(
        temp.resolve("summary.json"),
        "{\"options\":{\"budgets\":[1,2],\"norm\":2},\"command\":\"sweep\",\"format_version\":1}");
    assertThat(StoredResult.at(NO_SPARK, temp.toString()).map(StoredResult::options))
        .contains(Map.of("norm", "2"));
  }

  @Test
  void aClaimLeavesNothingBehind() {
    claim(false);
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void overwriteReplacesTheWholeResultButKeepsAUsersFile() throws IOException {
    publish(claim(false), "curve", Format.CSV, StoreSamples.of(1, "a"));
    Files.writeString(out().resolve("notes 12:30.txt"), "mine");
    assertThatThrownBy(() -> claim(false))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("--overwrite");
    publish(claim(true), "agents", Format.CSV, StoreSamples.of(2, "a"));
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
    publish(claim(false), "edges", Format.CSV, StoreSamples.of(1, "a"));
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
          .hasMessageContainingAll("holds the input", "part-00000");
    }
    claim(true, Files.createFile(temp.resolve("the plan.csv")).toString());
  }

  @Test
  void aFileInTheWayIsRefusedAtTheClaim() throws IOException {
    Files.createFile(out());
    assertThatThrownBy(() -> claim(true)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> OutputFolder.claim(NO_SPARK, out() + "/plan", false, List.of()))
        .isInstanceOf(StorageException.class)
        .hasMessageStartingWith("Cannot write the result to " + out());
  }

  @Test
  void aCheckpointInsideTheOutputDoesNotBlockTheRetry() {
    CheckpointStore.open(NO_SPARK, out() + "/saved", "f", false)
        .save(StoreSamples.of(1, "a"), "{}");
    publish(claim(false), "agents", Format.CSV, StoreSamples.of(1, "a"));
    assertThat(out().toFile().list()).containsOnly("_SUCCESS", "summary.json", "agents", "saved");
  }

  @Test
  void aResultThatAppearsDuringTheSolveIsNotOverwritten() {
    OutputFolder slow = claim(false);
    publish(claim(false), "curve", Format.CSV, StoreSamples.of(1, "a"));
    assertThatThrownBy(() -> publish(slow, "agents", Format.CSV, StoreSamples.of(2, "a")))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("This run's result is in");
    assertThat(out().resolve("curve")).exists();
  }

  @Test
  void aRunWhoseTablesAnotherSweptAwayDoesNotPublishTheRest() {
    Supplier<Map<String, String>> overtaken =
        () -> {
          publish(claim(true), "curve", Format.CSV, StoreSamples.of(1, "a"));
          return SUMMARY;
        };
    assertThatThrownBy(
            () ->
                claim(true).write(Map.of("agents", StoreSamples.of(2, "a")), Format.CSV, overtaken))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("another run");
    assertThat(out().resolve("curve")).exists();
  }

  @Test
  void aFailedTaskPassesAsSparksExceptionAndPublishMayBeRepeated() {
    OutputFolder folder = claim(false);
    TypedTable rows = StoreSamples.inTwoParts(StoreSamples.spark(), 1);
    TypedTable failing =
        new TypedTable(
            rows.columns(),
            rows.batches()
                .map(
                    batch -> {
                      throw new UncheckedIOException(new IOException("Connection reset by peer"));
                    }));
    assertThatThrownBy(() -> publish(folder, "agents", Format.CSV, failing))
        .isInstanceOf(SparkException.class);
    publish(folder, "agents", Format.CSV, rows);
    assertThat(out().resolve("_SUCCESS")).exists();
  }

  @Test
  void aFolderThatExecutorsDoNotShareIsRefusedBeforeTheSolve() {
    OutputFolder.claim(StoreSamples.spark(), out().toString(), false, List.of()).requireShared();
    OutputFolder split =
        OutputFolder.claim(SplitFileSystem.host(), SplitFileSystem.locate(temp), false, List.of());
    assertThatThrownBy(split::requireShared)
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("do not share", "--output", "--engine local");
    assertThat(temp).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"spark.submit.deployMode, cluster", "spark.kubernetes.submitInDriver, true"})
  void aDriverInTheClusterMayNotWriteToItsWorkingFolder(String key, String value) {
    Host host = StoreSamples.spark();
    SparkConf settings = host.context().sc().conf().set(key, value);
    try {
      assertThatThrownBy(() -> OutputFolder.claim(host, "target/lost", false, List.of()))
          .isInstanceOf(UsageException.class)
          .hasMessageContainingAll("cluster deploy mode", "target/lost");
    } finally {
      settings.remove(key);
    }
  }

  @Test
  void rowsThatTheDriverCannotSeeReplaceNoResult() throws IOException {
    Host host = SplitFileSystem.host();
    OutputFolder split = OutputFolder.claim(host, SplitFileSystem.locate(temp), true, List.of());
    publish(split, "agents", Format.CSV, StoreSamples.of(1, "old"));
    assertThatThrownBy(() -> publish(split, "agents", Format.CSV, StoreSamples.inTwoParts(host, 2)))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("0 of the 4 rows");
    assertThat(temp.resolve("driver/_SUCCESS")).exists();
    assertThat(StoreSamples.files(temp.resolve("driver"), ".csv").stream().map(Path::toFile))
        .singleElement()
        .satisfies(part -> assertThat(part).hasContent("id,x\nold,1.0"));
  }

  @Test
  void onlyAWholeResultOfAKnownFormatHandsOutItsTables() throws IOException {
    publish(claim(false), "agents", Format.CSV, StoreSamples.of(1, "a"));
    String result = out().toString();
    assertThat(StoredResult.at(NO_SPARK, result).map(found -> found.table(NO_SPARK, "agents")))
        .contains(result + "/agents");
    for (String other : List.of(result + "/agents", result + "/summary.json", "table:db.plan")) {
      assertThat(StoredResult.at(NO_SPARK, other).map(found -> found.table(NO_SPARK, "agents")))
          .isEmpty();
    }
    assertRefused("curve", "has no table 'curve'");
    Files.delete(out().resolve("_SUCCESS"));
    assertRefused("agents", "no _SUCCESS");
    Files.writeString(out().resolve("summary.json"), "{\"format_version\":2,\"command\":\"x\"}");
    assertRefused("agents", "newer Suasion");
  }

  private void assertRefused(String table, String reason) {
    assertThatThrownBy(
            () ->
                StoredResult.at(NO_SPARK, out().toString())
                    .map(found -> found.table(NO_SPARK, table)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void theCommandOfAResultIsFoundAtTheTopOfItsSummaryOnly() throws IOException {
    assertThat(StoredResult.at(NO_SPARK, out().toString()).map(StoredResult::command)).isEmpty();
    Path summary = temp.resolve("summary.json");
    Files.writeString(summary, "{\"format_version\":1,\"options\":{\"command\":\"demo\"}}");
    assertThat(StoredResult.at(NO_SPARK, temp.toString()).map(StoredResult::command)).isEmpty();
    Files.writeString(summary, "{\"input\":[{}],\"command\":\"demo\",\"format_version\":1}");
    assertThat(StoredResult.at(NO_SPARK, temp.toString()).map(StoredResult::command))
        .contains("demo");
  }
}
