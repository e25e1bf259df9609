package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.SharedData;
import suasion.cli.Invocation;

/** Surveys, panels and plans as people export them give what is listed beside them. */
class TrialsTest {

  @TempDir Path results;

  @Test
  void onTheLocalEngine() throws IOException {
    check("local");
  }

  @Test
  @Tag("long")
  void onTheSparkEngine() throws IOException {
    check("spark");
  }

  private void check(String engine) throws IOException {
    Path trials = SharedData.path("trials");
    SoftAssertions all = new SoftAssertions();
    for (String line : Files.readAllLines(trials.resolve("trials.tsv")).stream().skip(1).toList()) {
      String[] cells = line.split("\t", -1);
      Path folder = trials.resolve(cells[0]);
      String command =
          "%s --json --no-report --format csv --overwrite --output %s --engine %s %s"
              .formatted(
                  cells[1],
                  results.resolve("out"),
                  engine,
                  cells[2].replaceAll("(--(edges|agents|observations|plan)) ", "$1 @"));
      all.assertThatCode(() -> judge(folder, command, cells[3]))
          .as(line)
          .doesNotThrowAnyException();
    }
    all.assertAll();
  }

  private void judge(Path folder, String command, String expected) throws IOException {
    Invocation run = Invocation.in(folder, command);
    if (expected.equals("refused")) {
      assertThat(run.code()).isEqualTo(3);
    } else if (expected.startsWith("names:")) {
      assertThat(run.err().lines().filter(line -> line.matches("(warning|error):.*")))
          .anyMatch(line -> line.contains(expected.substring(6)));
    } else if (expected.startsWith("same:")) {
      assertThat(run.code()).as(run.err()).isZero();
      List<String> fitted = fitted(run);
      String clean =
          command
              .replaceFirst("(--observations @)\\S+", "$1" + expected.substring(5))
              .replaceFirst(" --wave-columns \\S+", "");
      assertThat(fitted).isEqualTo(fitted(Invocation.in(folder, clean)));
    } else {
      assertThat(run.json().get("objective_after").asDouble())
          .isCloseTo(Double.parseDouble(expected), within(1e-4));
    }
  }

  /** What became of the rows, and the estimates without their ids. */
  private List<String> fitted(Invocation run) throws IOException {
    List<String> rows = new ArrayList<>(List.of(run.json().at("/counts/moves").toString()));
    try (Stream<Path> parts = Files.list(results.resolve("out/agents"))) {
      for (Path part : parts.filter(file -> file.toString().endsWith(".csv")).toList()) {
        Files.readAllLines(part).stream()
            .skip(1)
            .forEach(row -> rows.add(row.substring(row.indexOf(','))));
      }
    }
    return rows.stream().sorted().toList();
  }
}
