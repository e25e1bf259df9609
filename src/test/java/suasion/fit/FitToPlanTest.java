package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.cli.Invocation;
import suasion.model.OpinionRange;

/** What a fit knew reaches the plan that is made on its folder. */
class FitToPlanTest {
  private static final String GRAPH = " --edges @edges.csv --overwrite ";
  private static final String PLAN = "optimize --budget 3 --output @plan" + GRAPH;
  private static final String SEVEN = " --opinion-range 1,7 ";

  @TempDir static Path folder;

  @BeforeAll
  static void fitASevenPointPanel() throws IOException {
    new Panel("points=7")
        .study(Simulation.on("100", 1, 1, 0, 1), 1)
        .write(folder, new OpinionRange(1, 7));
    JsonNode summary =
        run("fit --observations @said.csv --output @fitted --json" + GRAPH + SEVEN).json();
    assertThat(summary.get("advice").asText()).isEqualTo("plan");
    assertThat(summary.get("verdict").asText()).isEqualTo(FitVerdict.SOUND.sentence());
    assertThat(summary.at("/population/scale_points").asInt()).isEqualTo(7);
  }

  @Test
  void aSoundFitOnlySuggestsDrawsAndTheirRangeOpensTheReport() throws IOException {
    assertThat(run(PLAN + SEVEN + "--agents @fitted").err())
        .containsOnlyOnce("warning:")
        .contains("Pass --draws 100");
    assertThat(run(PLAN + SEVEN + "--agents @fitted --draws 20").err()).doesNotContain("warning:");
    assertThat(Files.readString(folder.resolve("plan/report.html")))
        .containsPattern(
            "<h1>[^<]* lowers the mean opinion by [0-9.]+ to [0-9.]+, in 90% of 20 draws.</h1>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fitted | --opinion-range 1,7 --directed | 0 | fitted without --directed, but this run is with --directed
          fitted/agents | --opinion-range 1,7 --reverse | 0 | fitted without --reverse, but this run is with --reverse
          fitted/ | --opinion-range 0,10 | 0 | with --opinion-range 1.0,7.0, but this run is with --opinion-range 0.0,10.0
          fitted | '' | 3 | with --opinion-range 1.0,7.0, but this run is with --opinion-range 0.0,1.0
          """)
  void anotherReadingThanTheFitsIsWarnedOf(
      String agents, String options, int code, String warning) {
    Invocation run = run(PLAN + "--agents @" + agents + " " + options);
    assertThat(run.err()).contains(warning);
    assertThat(run.code()).isEqualTo(code);
  }

  /** The objective after the draws shows that they left the plan as it was. */
  @ParameterizedTest
  @CsvSource({"--objective mean, spark", "--objective polarization --lever opinion, local"})
  void drawsLeaveThePlanAloneAndComeBackOnAnyEngine(String question, String engine)
      throws IOException {
    String common = SEVEN + "--agents @fitted --json " + question;
    JsonNode plain = run(PLAN + common).json();
    JsonNode drawn = run(PLAN + common + " --draws 2").json();
    JsonNode stored =
        run("evaluate --plan @plan --output @tried --draws 2 --engine " + engine + GRAPH + common)
            .json();
    assertThat(drawn.get("objective_after").asDouble())
        .isCloseTo(plain.get("objective_after").asDouble(), within(1e-3));
    assertThat(drawn.at("/drawn_improvement/min").asDouble())
        .isPositive()
        .isLessThan(drawn.at("/drawn_improvement/max").asDouble());
    assertThat(stored.at("/drawn_improvement/mean").asDouble())
        .isCloseTo(drawn.at("/drawn_improvement/mean").asDouble(), within(1e-3));
  }

  @Test
  void aFitInCsvKeepsIdsThatASpreadsheetWouldRunAndItsWeakVerdict(@TempDir Path own)
      throws IOException {
    Files.write(own.resolve("edges.csv"), List.of("source,target", "@ann,=bob", "=bob,'+cy"));
    Files.write(
        own.resolve("said.csv"),
        List.of("id,time,opinion", "@ann,0,0.2", "=bob,0,1", "@ann,1,0.4", "=bob,1,0.6"));
    Invocation fit =
        Invocation.in(own, "fit --observations @said.csv --format csv --output @fitted" + GRAPH);
    String verdict = FitVerdict.UNTESTED.sentence();
    assertThat(fit.out()).contains(verdict);
    assertThat(Files.readString(own.resolve("fitted/report.html"))).contains(verdict);
    JsonNode plan = Invocation.in(own, PLAN + "--agents @fitted --json").json();
    assertThat(plan.get("agents").asInt()).isEqualTo(3);
    assertThat(plan.get("warnings").get(0).asText()).endsWith(verdict);
    assertThat(Files.readString(own.resolve("plan/report.html"))).contains(verdict);
    Files.delete(own.resolve("fitted/_SUCCESS"));
    assertThat(Invocation.in(own, PLAN + "--agents @fitted").err()).contains("has no _SUCCESS");
  }

  @Test
  void aFitOfAnEarlierReleaseOpensByItsFolderWithAWarning() {
    Path stored = Path.of("src/test/resources/format-1").toAbsolutePath();
    Invocation run =
        run(
            "optimize --budget 1 --draws 3 --output @old --edges %1$s/edges.csv --agents %1$s/d6fe3a6/fit-csv"
                .formatted(stored));
    assertThat(run.code()).isZero();
    assertThat(run.err()).contains("fitted by an earlier release").containsOnlyOnce("warning:");
  }

  private static Invocation run(String line) {
    return Invocation.in(folder, line);
  }
}
