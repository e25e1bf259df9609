package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Two agents listen to each other, with opinions s and resistances α. They settle at z₁ = (α₁s₁ +
 * (1 - α₁)α₂s₂) / (1 - (1 - α₁)(1 - α₂)), and z₂ likewise: as given, at 1/3 and 2/3.
 */
class StoredPlanTest {
  private static final String INPUT =
      " --edges @edges.csv --agents @agents.csv --tolerance 1e-9 --overwrite ";
  private static final String EVALUATE = "evaluate --output @today" + INPUT;

  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    // A result in CSV guards the first id against spreadsheets, and the plan must still find it.
    write("edges.csv", "source,target;=ann,bob");
    write("agents.csv", "id,opinion,resistance,lower,upper;=ann,0,0.5,0.25,1;bob,1,0.5,0.5,0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,resistance_after;=ann,1;bob,0.5 | --engine local | 0.5 | 0.5 | resistance
          id,resistance_after;=ann,1;bob, | --norm 0 --engine spark --partitions 2 | 0.5 | 1 | resistance
          id,opinion_after;=ann,0.6;bob,1 | --norm 2 | 1.6 | 0.6 | opinion
          id,resistance_after;=ann,1;bob,0.5 | --objective disagreement | 0.25 | 0.5 | resistance
          id,opinion_after,resistance_after;=ann,0.6,1 | --lever opinion | 1.4 | 0.6 | opinion
          id,opinion_after;'=ann,60% | --engine spark --partitions 2 | 1.6 | 0.6 | opinion
          id,susceptibility_before,susceptibility_after;=ann,0.5,0;bob,0.9,0.9 | --engine local | 0.5 | 0.5 | resistance
          id,who,resistance_after;1,=ann,1;2,bob,-99 | --missing-values -99 | 0.5 | 0.5 | resistance
          """)
  void aPlanByHandGivesItsObjectiveAndItsCost(
      String plan, String options, double objective, double used, String lever) throws IOException {
    write("plan.csv", plan);
    JsonNode summary = run(EVALUATE + "--json --plan @plan.csv " + options).json();
    assertThat(summary.get("objective_after").asDouble()).isCloseTo(objective, within(1e-8));
    assertThat(summary.get("budget_used").asDouble()).isCloseTo(used, within(1e-12));
    assertThat(summary.at("/measures/mean/before").asDouble()).isCloseTo(1, within(1e-8));
    assertThat(summary.at("/plan/lever").asText()).isEqualTo(lever);
    assertThat(summary.get("agents_changed").asInt()).isEqualTo(1);
  }

  @Test
  void whoLeftWhoJoinedAndWhatIsOutOfBoundsAreCountedAndTold() throws IOException {
    write("plan.csv", "id,resistance_after;=ann,0.1;gone,0.9;lost,0.9");
    Invocation run = run(EVALUATE + "--plan @plan.csv");
    // Ann is held at her bound of 0.25, so the two settle at 0.6 and 0.8.
    assertThat(run.out()).contains("moves from 0.5 to 0.7", "uses a budget of 0.25 in norm 1");
    List<String> told =
        List.of("names 2 agents that", "no row for 1 agent", "out of bounds for 1 agent");
    assertThat(run.err()).contains(told);
    assertThat(folder.resolve("today/report.html")).content().contains(told);
    assertThat(folder.resolve("today/summary.json"))
        .content()
        .contains(
            "\"agents_left\" : 2", "\"agents_joined\" : 1", "\"resistances_out_of_bounds\" : 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void yesterdaysResultAppliesItsChangesAndNotYesterdaysValues(String format) throws IOException {
    assertThat(
            run("optimize --output @yesterday --budget unlimited --format " + format + INPUT)
                .code())
        .isZero();
    write("agents.csv", "id,opinion,resistance,upper;=ann,0.2,0.5,1;bob,0.8,0.25,1");
    JsonNode summary = run(EVALUATE + "--plan @yesterday --json").json();
    // Ann's resistance goes to 1, and Bob hears her with today's resistance and opinions.
    assertThat(summary.get("objective_after").asDouble()).isCloseTo(0.2 + 0.35, within(1e-8));
    assertThat(summary.get("warnings")).isEmpty();

    assertThat(run("evaluate --output @yesterday --plan @yesterday" + INPUT).err())
        .contains("holds the input");
    Files.delete(folder.resolve("yesterday/_SUCCESS"));
    assertThat(run(EVALUATE + "--plan @yesterday").code()).isEqualTo(3);
  }

  @Test
  void aResultFromAnotherRangeGivesItsResistancesButNotItsOpinions() throws IOException {
    run("optimize --output @opinions --budget 0.2 --lever opinion" + INPUT);
    run("optimize --output @resistances --budget 0.2" + INPUT);
    write("agents.csv", "id,opinion,resistance;=ann,1,0.5;bob,7,0.5");
    String evaluate = EVALUATE + "--opinion-range 1,7 --plan ";
    assertThat(run(evaluate + "@resistances").code()).isZero();
    assertThat(run(evaluate + "@opinions").err()).contains("error: ", "range 0.0,1.0");
  }

  @Test
  void aPlanGoesByTheAgentsIdColumnAndNamesWhatItLeavesUnread() throws IOException {
    write("agents.csv", "id,user,opinion,resistance;bob,=ann,0,0.5;=ann,bob,1,0.5");
    write("plan.csv", "id,user,resistance_after,new_opinion;bob,=ann,0.75,1;=ann,bob,0.5,1");
    assertThat(run(EVALUATE + "--plan @plan.csv").err())
        .contains("where 'user' has 2", "--plan-id-column");
    Invocation run = run(EVALUATE + "--json --plan @plan.csv --id-column user");
    assertThat(run.json().get("objective_after").asDouble()).isCloseTo(5.0 / 7, within(1e-8));
    assertThat(run.err()).contains("'new_opinion'").doesNotContain("--plan-id-column");
  }

  @Test
  void aColumnThatIsEmptyFarDownIsNamedAllTheSame() throws IOException {
    write("plan.csv", "id,opinion_after,alpha_new;" + "gone,0,;".repeat(300) + "bob,1,0.5");
    assertThat(run(EVALUATE + "--plan @plan.csv").err()).contains("'alpha_new'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark"})
  void aTableThatStartsFromOtherOpinionsMayBeOnAnotherRange(String engine) throws IOException {
    String evaluate = EVALUATE + "--plan @plan.csv --opinion-range -1,1 --engine " + engine;
    write("plan.csv", "id,opinion,opinion_after;=ann,0.5,0.75");
    assertThat(run(evaluate).err()).contains("another range");
    write("plan.csv", "id,opinion,opinion_after;=ann,0,0.75");
    assertThat(run(evaluate).err()).doesNotContain("another range", "error");
  }

  @Test
  void aGuardIsDroppedThoughTheGraphTellsSpellingsApart() throws IOException {
    write("edges.csv", "source,target;=ann,7;'=bo,7.0");
    write("agents.csv", "id,opinion,resistance;=ann,0,0.5;'=bo,1,0.5;7,0,0.5;7.0,1,0.5");
    write("plan.csv", "id,resistance_after;'=ann,1;''=bo,1;7,1;7.0,1");
    assertThat(run(EVALUATE + "--json --plan @plan.csv").json().at("/plan/agents_matched").asInt())
        .isEqualTo(4);
  }

  @Test
  void generatedTablesAreReadBackWithoutTheirGuards() {
    run("generate --edges @edges.csv --format csv --output @made");
    assertThat(
            run("optimize --edges @made/edges --agents @made/agents --budget unlimited --output @today")
                .out())
        .contains("=ann")
        .doesNotContain("'=ann");
  }

  @Test
  void aPartOfAResultIsReadBackWithEveryIdAsItWas() throws IOException {
    write("edges.csv", "source,target;@a,\" b\";\"%c\",-1.5;\"#d\",+e");
    write("agents.csv", "id,opinion;@a,0;\" b\",1;\"%c\",0;-1.5,1;\"#d\",0;+e,1");
    String defaults = " --default-resistance 0.5 --json";
    JsonNode planned =
        run("optimize --output @result --format csv --budget 2" + INPUT + defaults).json();
    try (Stream<Path> parts = Files.list(folder.resolve("result/agents"))) {
      Files.copy(
          parts.filter(part -> part.toString().endsWith(".csv")).findFirst().orElseThrow(),
          folder.resolve("plan.csv"));
    }
    JsonNode again = run(EVALUATE + "--plan @plan.csv" + defaults).json();
    assertThat(again.at("/plan/agents_matched").asInt()).as(again.toString()).isEqualTo(6);
    assertThat(again.get("objective_after").asDouble())
        .isCloseTo(planned.get("objective_after").asDouble(), within(1e-8));
  }

  @Test
  void aResultThatAnsweredAnotherQuestionNamesTheOptionsThatAskIt() throws IOException {
    String question = "--objective disagreement --goal maximize --norm inf --directed";
    run("optimize --output @yesterday --budget 0.2 --format csv " + question + INPUT);
    String evaluate = EVALUATE + "--plan @yesterday/agents ";
    assertThat(run(evaluate).err()).contains("pass " + question + ".");
    assertThat(run(evaluate + question).err()).doesNotContain("other options");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,resistance_after;cy,1 | shares no id
          id,resistance_after;bob,1;bob,0.7 | only one row
          id,opinion;bob,1 | neither a column resistance_after nor opinion_after
          id,resistance_after;bob,high | line 2
          id,resistance_after;bob,-99 | --missing-values
          id,opinion_after;bob,35 | --opinion-range
          id,new_resistance;bob,1 | such as 'new_resistance'
          id,resistance_after | has no rows
          """)
  void aPlanThatCannotBeAppliedIsRefused(String plan, String cause) throws IOException {
    write("plan.csv", plan);
    Invocation run = run(EVALUATE + "--plan @plan.csv");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("plan.csv", cause);
    assertThat(folder.resolve("today")).doesNotExist();
  }

  @Test
  void drawsNeedIntervalsAndGiveTheSameRangeForAPlanFoundOrStored() throws IOException {
    String optimize = "optimize --output @yesterday --budget 0.2 --draws 40 --json" + INPUT;
    assertThat(run(optimize).err())
        .contains("needs the columns resistance_low")
        .doesNotContain("solving");
    assertThat(run(EVALUATE + "--draws 40").err()).contains("--draws needs --plan");

    write(
        "agents.csv",
        "id,opinion,resistance,resistance_low,resistance_high;=ann,0,0.5,0.3,0.7;bob,1,0.5,0.3,0.7");
    JsonNode found = run(optimize).json();
    double improvement =
        found.get("objective_before").asDouble() - found.get("objective_after").asDouble();
    assertThat(improvement)
        .isStrictlyBetween(
            found.at("/drawn_improvement/min").asDouble(),
            found.at("/drawn_improvement/max").asDouble());
    String again = EVALUATE + "--plan @yesterday --draws 40 --json";
    double median = found.at("/drawn_improvement/median").asDouble();
    assertThat(run(again).json().at("/drawn_improvement/median").asDouble())
        .isCloseTo(median, within(1e-6));
    assertThat(run(again + " --seed 2").json().at("/drawn_improvement/median").asDouble())
        .isNotCloseTo(median, within(1e-6));
  }

  private void write(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
  }

  private Invocation run(String line) {
    return Invocation.in(folder, line);
  }
}
