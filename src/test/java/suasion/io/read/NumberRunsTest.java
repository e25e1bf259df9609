package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.TestSpark;
import suasion.model.BadInputException;
import suasion.model.KeyedRows;
import suasion.options.Options;

/** Lines of plain numbers are read in runs. A space before each makes them go one by one. */
class NumberRunsTest {
  private static final List<String> ODD_IDS =
      List.of("007", "-3", "0", "1.0", "x", "9223372036854775807", "9223372036854775808", "");
  private static final List<String> ODD_NUMBERS =
      List.of(
          "0",
          "-0",
          "1.",
          ".5",
          "1.234",
          "0.123",
          "1e-3",
          "-0.5",
          "2",
          "20240131",
          "NA",
          "",
          "0.000000000000000000000000000001",
          "0.1234567890123456789012",
          "18446744073709551617",
          "0.18446744073709551617");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'source,target', ii",
    "'source,note,target,weight', inin",
    "'id,opinion,resistance', inn",
    "'id,opinion,resistance,upper,cost,note', innunn",
    "'id,opinion,susceptibility', inn"
  })
  void aTableMeansTheSameEitherWay(String header, String kinds) throws IOException {
    SplittableRandom random = new SplittableRandom(header.hashCode());
    int accepted = 0;
    for (int table = 0; table < 24; table++) {
      List<String> lines = new ArrayList<>();
      int odd = table == 0 ? -1 : random.nextInt(1000, 1500);
      for (int row = 0; row < 1500; row++) {
        lines.add(line(kinds, row, row == odd ? random.nextInt(kinds.length()) : -1, random));
      }
      String end = table % 3 == 0 ? "\r\n" : "\n";
      Object inRuns = read(header, lines, end, "");
      assertThat(inRuns)
          .as("with the line %s", lines.get(Math.max(0, odd)))
          .isEqualTo(read(header, lines, end, " "));
      accepted += inRuns instanceof String ? 0 : 1;
    }
    assertThat(accepted).isGreaterThan(3);
  }

  @ParameterizedTest
  @CsvSource({"v1, true", "v1, false", "v2, true", "v2, false"})
  void parquetPagesOfAnyEncodingKeepTheirGaps(String version, boolean dictionary) {
    Dataset<Row> agents =
        TestSpark.session()
            .sql(
                "select cast(id - 9 as int) as id, double(id % 7) / 7 as opinion, if(id % 1500 < 2, null, double(id + 1) / 5000) as resistance, id % 3 + 1 as cost from range(0, 5000, 1, 1)");
    Path file = folder.resolve("agents");
    agents
        .write()
        .option("parquet.writer.version", version)
        .option("parquet.enable.dictionary", dictionary)
        .option("parquet.page.row.count.limit", 700)
        .parquet(file.toString());
    Source edges = Source.of(TestSpark.session().sql("select 2 as source, 3 as target"), "edges");

    assertThat(
            Loaded.of(edges, Optional.of(Source.at(file.toString())), "default-resistance=0.5")
                .agents())
        .hasSize(5000)
        .isEqualTo(
            Loaded.of(edges, Optional.of(Source.of(agents, "agents")), "default-resistance=0.5")
                .agents());
  }

  @Test
  void wordsAreCopiedAsTheyAreWritten() throws IOException {
    List<String> words = List.of("north east", "007", "-", "1.50", "Zoë", "a\tb", "x#y");
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(i -> i + ",0.5,0.5," + (i % 500 == 0 ? " " : "") + words.get(i / 450) + "\n")
            .collect(Collectors.joining());
    Source agents =
        Source.at(
            Files.writeString(folder.resolve("agents.csv"), "id,opinion,resistance,name\n" + rows)
                .toString());
    Source edges = Source.at(Files.writeString(folder.resolve("edges.csv"), "2,3\n").toString());

    try (Input input =
            Input.read(
                Loaded.IN_PROCESS,
                edges,
                Optional.of(agents),
                Optional.empty(),
                Options.NONE,
                any -> true);
        AgentDetails details = input.details().apply(Options.NONE)) {
      KeyedRows all = KeyedRows.concat(details.rows().collect());
      assertThat(all.size()).isEqualTo(3000);
      assertThat(IntStream.range(0, 3000))
          .allMatch(
              row ->
                  all.texts()
                      .get(0)
                      .get(row)
                      .equals(words.get((int) all.ids().get(0).key(row) / 450)));
    }
  }

  private static String line(String kinds, int row, int oddField, SplittableRandom random) {
    StringJoiner line = new StringJoiner(",");
    for (int field = 0; field < kinds.length(); field++) {
      List<String> odd = kinds.charAt(field) == 'i' ? ODD_IDS : ODD_NUMBERS;
      String usual =
          switch (kinds.charAt(field)) {
            case 'i' -> "" + (row + 2 + field);
            case 'u' -> "1";
            default ->
                BigDecimal.valueOf(random.nextDouble(0.01, 0.9))
                    .setScale(random.nextInt(4, 20), RoundingMode.UP)
                    .toPlainString();
          };
      line.add(field == oddField ? odd.get(random.nextInt(odd.size())) : usual);
    }
    return line.toString();
  }

  /** The rows and the warnings, or else the error. */
  private Object read(String header, List<String> lines, String end, String indent)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("table.csv"),
            header + end + indent + String.join(end + indent, lines) + end);
    try {
      Loaded loaded =
          header.startsWith("id")
              ? Loaded.of(Files.writeString(folder.resolve("edges.csv"), "2,3\n"), file)
              : Loaded.of(file);
      return List.of(
          loaded.edges(),
          loaded.declared(),
          loaded.agents(),
          loaded.warnings(),
          loaded.facts().edges().rows(),
          loaded.facts().agentRows());
    } catch (BadInputException fault) {
      return fault.getMessage();
    }
  }
}
