package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Attention and links as a user meets them: options, warnings, tables and stored plans. */
class NetworkLeversTest {
  /** Two triangles of like minds, with one edge between them. */
  private static final String EDGES =
      "source,target\nann,bob\nbob,cy\ncy,ann\ncy,dee\ndee,eve\neve,fay\nfay,dee\n";

  private static final String AGENTS =
      """
      id,opinion,resistance,resistance_low,resistance_high
      ann,0.1,0.5,0.4,0.6
      bob,0.2,0.5,0.4,0.6
      cy,0.3,0.5,0.4,0.6
      dee,0.7,0.5,0.4,0.6
      eve,0.8,0.5,0.4,0.6
      fay,0.9,0.5,0.4,0.6
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTheGraph() throws IOException {
    write("edges.csv", EDGES);
    write("agents.csv", AGENTS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark --partitions 3"})
  void rowsThatAreNoCandidatesAreCountedAndNamed(String engine) throws IOException {
    write(
        "new.csv",
        "From;To;Weight\nann;zed;1\nbob;bob;1\nfay;ann;0,5\nann;fay;2\nbob;ann;1\nbob;eve;\n");
    JsonNode summary =
        run("optimize --lever link --budget 1 --objective polarization --candidates @new.csv --engine "
                + engine)
            .json();

    assertThat(summary.get("warnings").toString())
        .contains(
            "1 row with an unknown id, passed over: (ann, zed)",
            "1 row with a self-link, passed over: (bob, bob)",
            "1 row with a repeat",
            "1 row with an edge that exists already");
    assertThat(summary.get("candidates").asInt()).isEqualTo(2);
    assertThat(summary.at("/options/norm").asDouble()).isZero();
    assertThat(changedEdges()).singleElement().isIn("ann,fay,0.0,2.0", "fay,ann,0.0,2.0");
  }

  @Test
  void aPlanThatCutsPeopleOffSaysThatItPolarizes() throws IOException {
    JsonNode summary =
        run("optimize --lever attention --budget unlimited --objective disagreement --max-shift 1")
            .json();

    assertThat(summary.get("warnings").toString())
        .contains("lowers the disagreement", "raises the polarization");
    assertThat(changedEdges()).contains("cy,dee,1.0,0.0", "dee,cy,1.0,0.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          optimize --budget 1 --lever attention --norm 0 | use --lever link
          optimize --budget 1 --lever attention --norm 3 | --norm 1, 2 or inf
          optimize --budget 1 --lever link --norm 1 | use --lever attention
          optimize --budget 1 --lever link --start best | Leave out --start
          optimize --budget 1 --lever link --method greedy | Use --method default
          optimize --budget 1 --lever link --max-shift 0.2 | --max-shift needs --lever attention
          optimize --budget 1 --max-links 2 | --max-links needs --lever link
          optimize --budget 1 --lever attention --max-shift 2 | from 0 to 1
          optimize --budget 1 --lever attention --max-boost 0.5 | 1 or more
          sweep --lever attention --candidates @edges.csv | --candidates needs --lever link
          """)
  void whatHasNoMeaningIsRefusedWithWhatToUse(String line, String advice) {
    Invocation run = run(line);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"attention", "link"})
  void drawsLieAroundThePlannedGainAndLeaveThePlanAsItWas(String lever) throws IOException {
    String line = "optimize --budget 1 --objective polarization --certify --lever " + lever;
    JsonNode plain = run(line).json();
    List<String> plan = changedEdges();
    JsonNode drawn = run(line + " --draws 30").json();

    double gain =
        plain.get("objective_before").asDouble() - plain.get("objective_after").asDouble();
    assertThat(gain)
        .isStrictlyBetween(
            drawn.at("/drawn_improvement/low").asDouble(),
            drawn.at("/drawn_improvement/high").asDouble());
    assertThat(drawn.at("/drawn_improvement/min").asDouble()).isGreaterThan(gain / 2);
    assertThat(changedEdges()).isEqualTo(plan);
    assertThat(drawn.get("warnings").toString()).contains("No bound is offered");
  }

  @Test
  void aStoredPlanOfEdgesIsHeldAgainstTodaysGraph() throws IOException {
    write("plan.csv", "source,target,weight_after\ncy,dee,3\ncy,ann,0.5\nann,fay,1\nann,bob,\n");
    JsonNode summary = run("evaluate --plan @plan.csv").json();
    assertThat(summary.at("/plan/lever").asText()).isEqualTo("attention");
    assertThat(summary.get("warnings").toString())
        .contains("does not have, passed over: (ann, fay)", "total attention of 1 agent");
    assertThat(changedEdges()).containsExactlyInAnyOrder("cy,dee,1.0,3.0", "cy,ann,1.0,0.5");

    write("plan.csv", "source,target,weight_before,weight_after\ncy,dee,1,0\n");
    assertThat(run("evaluate --plan @plan.csv").json().get("warnings").toString())
        .doesNotContain("--weight-column");
    assertThat(changedEdges()).containsExactly("cy,dee,1.0,0.0");

    assertThat(run("evaluate --plan @plan.csv --lever opinion").code()).isEqualTo(2);
    write("plan.csv", "source,target,weight_after\nzed,dee,3\n");
    assertThat(run("evaluate --plan @plan.csv").err())
        .contains("No row of the plan fits", "(zed, dee)");
  }

  @Test
  void tablesWithoutAHeaderGoByPosition() throws IOException {
    write("new.csv", "ann,fay,0.5\nbob,eve,0.01\n");
    run("optimize --lever link --budget 1 --objective polarization --candidates @new.csv");
    assertThat(changedEdges()).singleElement().asString().endsWith(",0.0,0.5");

    write("plan.csv", "ann,0.9,0.5\nbob,0.5,0.2\n");
    JsonNode agents =
        run("evaluate --plan @plan.csv --plan-resistance-after-column 2 --plan-opinion-after-column 3")
            .json();
    assertThat(agents.at("/plan/agents_matched").asInt()).isEqualTo(2);
    assertThat(agents.has("edges_changed")).isFalse();
  }

  @Test
  void theTerminalAndTheReportListTheEdges() throws IOException {
    Invocation run =
        Invocation.in(
            folder,
            "optimize --edges @edges.csv --agents @agents.csv --output @out --lever link --budget 2 --objective polarization");
    assertThat(run.out())
        .contains("The plan changes 2 edges of 4 of 6 agents")
        .containsPattern("ann +dee +0 -> 1|dee +ann +0 -> 1");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("links added", "\"0 -> 1\"");
  }

  /** Its leaves have 200 million pairs, and every best one has the same two leaves in it. */
  @Test
  void aHubIntroducesItsNeighboursWithoutListingTheirPairs() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    write(
        "edges.csv",
        IntStream.rangeClosed(1, 20_000)
            .mapToObj(leaf -> "0," + leaf + "\n")
            .collect(Collectors.joining("", "source,target\n", "")));
    write(
        "agents.csv",
        IntStream.rangeClosed(0, 20_000)
            .mapToObj(id -> id + "," + random.nextDouble() + ",0.5\n")
            .collect(Collectors.joining("", "id,opinion,resistance\n", "")));
    JsonNode summary =
        run("optimize --lever link --budget 300 --max-links 1 --objective polarization").json();

    assertThat(summary.get("candidates").asInt()).isLessThanOrEqualTo(20_000);
    assertThat(summary.get("agents_changed").asInt()).isEqualTo(600);
    // Two leaves at opposite ends go from 0.25 to 0.2 off the middle, which gains 0.045.
    assertThat(
            summary.get("objective_before").asDouble() - summary.get("objective_after").asDouble())
        .isGreaterThan(0.9 * 300 * 0.045);
  }

  private Invocation run(String line) {
    return Invocation.in(
        folder,
        line
            + " --edges @edges.csv --agents @agents.csv --output @out --overwrite --format csv --no-report --json");
  }

  private List<String> changedEdges() throws IOException {
    List<String> rows = new ArrayList<>();
    try (DirectoryStream<Path> parts =
        Files.newDirectoryStream(folder.resolve("out/edges"), "*.csv")) {
      for (Path part : parts) {
        List<String> lines = Files.readAllLines(part);
        assertThat(lines.get(0)).isEqualTo("source,target,weight_before,weight_after");
        rows.addAll(lines.subList(1, lines.size()));
      }
    }
    return rows;
  }

  private void write(String name, String content) throws IOException {
    Files.writeString(folder.resolve(name), content);
  }
}
