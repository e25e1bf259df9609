package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private static final String OPTIMIZE =
      "optimize --edges @edges.csv --agents @agents.csv --output @plan ";

  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "source,target\nann,bob\nbob,cy\u001B[2J\n");
    Files.writeString(
        folder.resolve("agents.csv"),
        "id,opinion,resistance\nann,0.1,0.5\nbob,0.5,0.5\ncy\u001B[2J,0.9,0.5\nloner,1,0.5\n");
  }

  private Invocation run(String line) {
    return Invocation.in(folder, line);
  }

  @Test
  void jsonIsTheStoredSummaryAndNothingElse() throws IOException {
    Invocation run = run(OPTIMIZE + "--norm 2 --budget 0.3 --json");
    assertThat(run.code()).isZero();
    assertThat(folder.resolve("plan/summary.json")).hasContent(run.out());
    assertThat(run.json().path("objective_before").asDouble())
        .as("by symmetry, plus the loner")
        .isCloseTo(2.5, within(1e-5));
    assertThat(run.json().path("options").path("norm").asDouble()).isEqualTo(2);
    assertThat(run.err())
        .contains("on the local engine: the graph needs", "iteration 1: objective");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --budgte 1 | 2 | Did you mean --budget?
          --budget 1 --opinion_range=0,1 | 2 | Did you mean --opinion-range?
          --budget 1 --iterations 3 | 2 | Did you mean --max-iterations?
          --budget 1 --goal maximum | 2 | The nearest is maximize.
          --budget 1 --format cvs | 2 | The nearest is csv.
          --budget unlimted | 2 | a number or unlimited. The nearest is unlimited.
          --budget 1 --default-resistance degre | 2 | The nearest is degree.
          --budget 1 --objective disagreemnt | 2 | The nearest is disagreement.
          --budget 1 --budget 0.5 | 0 | warning: --budget is given twice. The last value, '0.5', is used.
          --budget 1 --output @plan.csv | 0 | a folder of tables in Parquet. For CSV, pass --format csv.
          """)
  void aSlipOnTheCommandLineIsPointedOut(String flags, int code, String advice) {
    Invocation run = run(OPTIMIZE + flags);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err()).contains(advice);
  }

  @Test
  void onlyANearNameIsSuggested() {
    assertThat(run("optimise").err()).contains("Did you mean optimize?");
    assertThat(run(OPTIMIZE + "--colour red").err())
        .contains("--colour")
        .doesNotContain("Did you mean");
  }

  @Test
  void theSummaryInWordsNamesTheChangesAndTheCertificate() {
    Invocation run = run(OPTIMIZE + "--budget unlimited --certify --no-report");
    assertThat(run.out())
        .contains(
            "an unlimited budget",
            "this plan achieves at least 99% of the best possible improvement",
            "cy?[2J",
            "0.500 -> 0.001")
        .doesNotContain("\u001B", "loner");
    assertThat(folder.resolve("plan/report.html")).doesNotExist();
  }

  @Test
  void theWordsFollowTheQuestionAndGiveEveryMeasure() {
    // The three settle at 0.3, 0.5 and 0.7 and the loner at 1.
    assertThat(run(OPTIMIZE + "--objective polarisation --lever opinion --budget unlimited").out())
        .contains("The polarization moves from 0.2675 to ", "by changing innate opinion")
        .containsPattern("disagreement +0.08 ")
        .containsPattern("mean opinion +0.625 ");
  }

  @Test
  void theCommandsWithoutAPlanTellWhatTheyFound() {
    String input = " --edges @edges.csv --agents @agents.csv";
    assertThat(run("inspect" + input).out())
        .contains("edges.csv: csv, 2 rows", "agents.csv: csv, 4 rows", "4 agents and 2 edges");
    assertThat(run("evaluate --output @plan" + input).out())
        .containsPattern("polarization +0.2675");
    assertThat(run("generate --agent-count 9 --edge-count 12 --output @drawn").out())
        .contains("9 agents and 12 edges");
  }

  @ParameterizedTest
  @CsvSource({"optimize --budget 1", "evaluate", "sweep"})
  void aCommandThatSolvesNeedsAgents(String command) {
    Invocation run = run(command + " --edges @edges.csv --output @plan");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("needs --agents");
  }

  @Test
  void aShapeIsForSyntheticGraphsAlone() throws IOException {
    String generate = "generate --output @plan --shape grid --json ";
    assertThat(run(generate + "--edges @edges.csv").err()).contains("--shape is for a synthetic");
    assertThat(run(generate + "--agent-count 100 --edge-count 180").code()).isZero();
    assertThat(run("inspect --edges @plan/edges --json").json().get("largest_degree").asInt())
        .isBetween(4, 8);
  }

  @Test
  void aRunThatDoesNotConvergeStillWritesItsPlan() throws IOException {
    Invocation run = run(OPTIMIZE + "--budget 0.3 --max-iterations 1 --json");
    assertThat(run.code()).isEqualTo(4);
    assertThat(run.json().path("stop_reason").asText()).isEqualTo("iteration_limit");
    assertThat(folder.resolve("plan/_SUCCESS")).exists();
  }

  @Test
  void aResultIsReplacedOnlyWhenAskedAndADemoReplacesOnlyADemo() {
    assertThat(run("evaluate --edges @edges.csv --agents @agents.csv --output @plan").out())
        .contains("settles at 0.625");
    assertThat(run(OPTIMIZE + "--budget 1").code()).isEqualTo(2);
    assertThat(run("demo --output @plan").code()).isEqualTo(2);
    assertThat(run("demo --output @plan --overwrite").code()).isZero();
    assertThat(run("demo --output @plan").code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      --budget -1 | --budget is '-1', but it must be zero or more
      --budget NaN | must be a number
      --budget 1 --norm 0.5 | not convex
      --budget 1 --engine gpu | one of auto, local, spark
      --budget 1 --partitions 0 | from 1 to
      --budget 1 --budget-fraction 0.5 | not both
      --budget 1 --method greedy | needs --norm 0
      --budget 1 --method paper --objective polarisation | --method default
          --budget 1 --objective support --threshold 2 | --threshold
          --budget 1 --method column-sum --start initial | a start of its own
      --budget 1 --initial-step 2 | needs --method paper
      --budget 1 --default-opinion 2 | opinions must be from 0 to 1
      --budget 1 --colour red | Unknown option --colour
      --budget 1 --config @absent | cannot be read
      --norm 1 | needs --budget
      --budget | Missing value
      """)
  void aWrongRequestExitsWithTwoAndNamesItsCause(String options, String cause) {
    Invocation run = run(OPTIMIZE + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ann,2,0.5 | opinion
      ann,0.1,0 | resistance
      ann,0.1,0.5 | unknown
      """)
  void badDataExitsWithThreeAndLeavesNoOutput(String row, String cause) throws IOException {
    Files.writeString(folder.resolve("agents.csv"), "id,opinion,resistance\n" + row + "\n");
    Invocation run = run(OPTIMIZE + "--budget 1 --json");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("agents.csv", cause).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(folder.resolve("plan")).doesNotExist();
  }

  @Test
  void flagsWinOverTheConfigFile() throws IOException {
    Files.writeString(
        folder.resolve("job.properties"),
        "budget-fraction = 0.5\nnorm = 2\ngoal = maximize\nrepeats = 3\njson = true\n");
    JsonNode options =
        run(OPTIMIZE + "--config @job.properties --budget 0.25 --norm inf").json().path("options");
    assertThat(
            Stream.of("budget", "norm", "goal", "budget_fraction")
                .map(name -> options.path(name).asText()))
        .containsExactly("0.25", "inf", "maximize", "");
    Files.writeString(folder.resolve("job.properties"), "bugdet = 1\n");
    assertThat(run(OPTIMIZE + "--config @job.properties").err()).contains("'bugdet'");
  }

  @Test
  void inspectSaysWhatItUnderstood() {
    assertThat(run("inspect --edges @edges.csv --agents @agents.csv").out())
        .contains(
            "source = source",
            "4 agents and 2 edges, undirected and unweighted",
            "components: 2, the largest with 3");
  }

  @Test
  void helpAndVersionExitWithZeroAndNoCommandWithTwo() {
    assertThat(run("--help").out()).contains("optimize", "experiment", "--budget");
    assertThat(run("sweep --help").out()).contains("--budgets").doesNotContain("--repeats");
    assertThat(run("--version").out()).startsWith("suasion ");
    assertThat(Stream.of("--help", "--version", "", "optimise").map(line -> run(line).code()))
        .containsExactly(0, 0, 2, 2);
  }
}
