package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.Written;

/** What a user of the command line acts on: the list of changes, the groups, and a target. */
class ActingTest {
  private static final String RUN =
      "optimize --edges @edges.csv --format csv --output @out --overwrite --agents ";

  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    write("edges.csv", "source,target", "1,2", "2,3", "3,4", "1,3");
    write(
        "agents.csv",
        "id,opinion,resistance,name,Group,rank",
        "1,0.9,0.5,=cmd(),+north,007",
        "2,0.8,0.4,\"Ann, \"\"B\"\"\",south,-1.5",
        "3,0.1,0.6,,+north,",
        "4,0.2,0.3,Zoë,,x");
  }

  @Test
  void usersColumnsComeAlongAsText() throws IOException {
    Invocation run = Invocation.in(folder, RUN + "@agents.csv --lever opinion --budget unlimited");

    assertThat(lines("changes").get(0))
        .isEqualTo(
            "rank,id,opinion_before,opinion_after,budget_used,contribution,name,Group,agent_rank");
    assertThat(lines("changes").stream().skip(1).map(line -> line.split(",", 7)[6]))
        .containsExactlyInAnyOrder(
            "'=cmd(),'+north,007", "\"Ann, \"\"B\"\"\",south,-1.5", ",'+north,", "Zoë,,x");
    assertThat(lines("groups").stream().skip(1).map(line -> line.split(",")[0]))
        .containsExactly("'+north", "", "south");
    assertThat(run.out().strip())
        .startsWith(
            "Minimising the mean opinion by changing innate opinion, among 4 agents with 4 edges, taken as undirected.")
        .contains("=cmd()", "(none)");
  }

  @Test
  void columnsComeAlongFromJsonAndFromRowsWithoutIds() throws IOException {
    write(
        "agents.json",
        IntStream.rangeClosed(1, 4)
            .mapToObj(
                i ->
                    "{\"id\":\"%d.0\",\"opinion\":0.%<d,\"resistance\":0.5,\"at\":{\"zip\":\"0%<d\"}}"
                        .formatted(i))
            .toArray(String[]::new));
    write(
        "rows.csv",
        "opinion,resistance,at.zip",
        "0.1,0.5,01",
        "0.2,0.5,02",
        "0.3,0.5,03",
        "0.4,0.5,04");

    for (String agents : List.of("@agents.json", "@rows.csv --agents-first-id 1")) {
      Invocation run =
          Invocation.in(
              folder, RUN + agents + " --lever opinion --budget unlimited --group-column at.zip");

      assertThat(run.code()).as(run.err()).isZero();
      assertThat(lines("changes").subList(1, 5))
          .allMatch(line -> line.endsWith(",0" + line.split(",")[1]));
      assertThat(lines("groups")).hasSize(5);
    }
  }

  @Test
  void theListOfChangesIsAPlan() throws IOException {
    for (String lever : List.of("resistance", "opinion", "attention", "link")) {
      JsonNode made =
          Invocation.in(folder, RUN + "@agents.csv --json --budget 1 --lever " + lever).json();

      JsonNode read = evaluate("@out/changes --lever " + lever);

      assertThat(read.get("objective_after").asDouble())
          .isCloseTo(made.get("objective_after").asDouble(), within(1e-5));
    }
  }

  @Test
  void aUsersColumnNeverBecomesPartOfThePlan() throws IOException {
    write(
        "waves.csv",
        "id,opinion,resistance,Resistance After",
        "1,0.9,0.5,1",
        "2,0.8,0.4,1",
        "3,0.1,0.6,1",
        "4,0.2,0.3,1");
    JsonNode made =
        Invocation.in(folder, RUN + "@waves.csv --json --budget 1 --lever opinion").json();

    JsonNode read = evaluate("@out/changes");

    assertThat(read.get("objective_after").asDouble())
        .isCloseTo(made.get("objective_after").asDouble(), within(1e-5));
    assertThat(read.get("warnings")).isEmpty();
  }

  @Test
  void aTargetAtTheEndOfTheRangeOrOnAKnifesEdgeIsReached() throws IOException {
    write("even.csv", "id,opinion,resistance", "1,0.5,0.5", "2,0.5,0.4", "3,0.5,0.6", "4,0.5,0.3");

    for (String target : List.of("4", "2 --objective support", "4 --objective support")) {
      Invocation run =
          Invocation.in(
              folder, RUN + "@even.csv --lever opinion --goal maximize --target " + target);

      assertThat(run.code()).as(run.out()).isZero();
    }
  }

  @Test
  void aStoredPlanOfBothLeversShowsBoth() throws IOException {
    write("plan.csv", "id,resistance_after,opinion_after", "1,0.2,0.3", "4,,0.1");

    evaluate("@plan.csv");

    Map<String, double[]> changes = Written.table(folder.resolve("again/changes"));
    assertThat(changes.get("id")).containsExactly(1, 4);
    assertThat(changes.get("resistance_after")).containsExactly(0.2, 0.3);
    assertThat(changes.get("opinion_after")).containsExactly(0.3, 0.1);
    double influence = Written.table(folder.resolve("again/agents")).get("influence")[3];
    assertThat(changes.get("contribution")[1]).isCloseTo(0.1 * influence, within(1e-5));
  }

  @Test
  void anAgentWhoIsLeftWithNobodyToHearHasItsShare() throws IOException {
    write("plan.csv", "source,target,weight_after", "4,3,0", "1,2,3");

    evaluate("@plan.csv --lever attention");

    // Agent 4 goes back to its innate opinion, and weighs in the sum with its influence.
    Map<String, double[]> agents = Written.table(folder.resolve("again/agents"));
    Map<String, double[]> changes = Written.table(folder.resolve("again/changes"));
    assertThat(changes.get("contribution")[changes.get("source")[0] == 4 ? 0 : 1])
        .isCloseTo(
            agents.get("influence")[3] * (agents.get("equilibrium_before")[3] - 0.2), within(1e-5));
  }

  @Test
  void aGroupColumnThatIsNotThereIsRefusedAndNoneTurnsGroupsOff() {
    Invocation wrong = Invocation.in(folder, RUN + "@agents.csv --budget 1 --group-column region");

    assertThat(wrong.code()).isEqualTo(3);
    assertThat(wrong.err())
        .contains("no column 'region'", "--group-column")
        .doesNotContain("iteration");
    assertThat(Invocation.in(folder, RUN + "@agents.csv --budget 1 --group-column none").code())
        .isZero();
    assertThat(folder.resolve("out/groups")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(ints = {10_000, 10_001})
  void pastTenThousandGroupsTheTableIsLeftOut(int groups) throws IOException {
    write(
        "many.csv",
        IntStream.rangeClosed(0, 10_005)
            .mapToObj(
                i ->
                    i == 0
                        ? "id,opinion,resistance,group"
                        : i + ",0.5,0.5," + (i <= groups ? "g" + i : ""))
            .toArray(String[]::new));

    Invocation run = Invocation.in(folder, RUN + "@many.csv --budget 1");

    assertThat(run.code()).isZero();
    assertThat(run.err().contains("more than 10,000 groups"))
        .isEqualTo(groups > 10_000)
        .isNotEqualTo(Files.exists(folder.resolve("out/groups")));
  }

  @Test
  void aUsersOwnFolderOfGroupsIsNotOverwritten() throws IOException {
    String run = RUN + "@agents.csv --budget 1 --group-column none";
    Invocation.in(folder, run);
    Path own =
        Files.writeString(
            Files.createDirectory(folder.resolve("out/groups")).resolve("mine.txt"), "");

    assertThat(Invocation.in(folder, run).err())
        .contains("holds groups, which is no part of its result");
    assertThat(own).exists();
  }

  @Test
  void aTargetOutOfReachWritesTheBestPlanAndEndsWithFour() throws IOException {
    Invocation run = Invocation.in(folder, RUN + "@agents.csv --target 0.1");
    JsonNode unlimited =
        Invocation.in(
                folder, RUN.replace("@out", "@best") + "@agents.csv --budget unlimited --json")
            .json();

    assertThat(run.code()).isEqualTo(4);
    assertThat(run.out())
        .contains("no plan that was found reaches the target of 0.1", "% of the way");
    assertThat(run.err()).contains("For a mean opinion of 0.1, pass --target 0.4.");
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    assertThat(summary.get("target_reached").asBoolean(true)).isFalse();
    assertThat(summary.get("objective_after").asDouble())
        .isCloseTo(unlimited.get("objective_after").asDouble(), within(1e-5));
  }

  @Test
  void aTargetThatIsMetAlreadyNeedsNoBudget() {
    Invocation run = Invocation.in(folder, RUN + "@agents.csv --target 3");

    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("No budget is needed", "changes 0 of 4 agents");
    assertThat(run.err()).contains("pass --goal maximize");
    assertThat(Invocation.in(folder, RUN + "@agents.csv --target 3 --budget 1").err())
        .contains("--budget or --target, not both");
  }

  @Test
  void aSweepPrintsEveryPointOfItsCurve() {
    Invocation run =
        Invocation.in(
            folder,
            RUN.replace("optimize", "sweep")
                + "@agents.csv --budgets 0.125,0.25,unlimited --directed");

    assertThat(run.out())
        .contains("taken as directed")
        .containsPattern("The curve:\n.*\n +0.125 .*\n +0.25 .*\n +unlimited ");
  }

  private JsonNode evaluate(String plan) throws IOException {
    return Invocation.in(
            folder,
            "evaluate --edges @edges.csv --agents @agents.csv --format csv --json --overwrite --output @again --plan "
                + plan)
        .json();
  }

  private void write(String name, String... lines) throws IOException {
    Files.write(folder.resolve(name), List.of(lines));
  }

  private List<String> lines(String table) throws IOException {
    try (Stream<Path> parts = Files.list(folder.resolve("out").resolve(table))) {
      return Files.readAllLines(parts.findFirst().orElseThrow());
    }
  }
}
