package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.model.UsageException;

class CollectorTest extends ReadingFiles {
  @Test
  void fillsInWhatAnAgentLeavesOut() throws IOException {
    assertThat(agents("Node,Opinion,Alpha\na,0,1\nb,1,0.0001\n").agents())
        .containsExactly("a:0 1 0.001 1 1 1", "b:1 0.0001 0.0001 0.999 1 1");
    assertThat(
            agents(
                    "id,opinion,resistance,lower,upper,cost,audience\n1,0.5,0.5,0.5,0.5,2,0\n2,,,,,,\n",
                    "default-opinion=0.25",
                    "default-resistance=0.75")
                .agents())
        .containsExactly("1:0.5 0.5 0.5 0.5 2 0", "2:0.25 0.75 0.001 0.999 1 1");
    assertThat(agents("0,-1\n", "opinion-range=-1,1", "default-resistance=0.5").agents())
        .containsExactly("0:-1 0.5 0.001 0.999 1 1");
    assertThat(agents("ann;0,5;0,25;0,1;0,9\n").agents())
        .containsExactly("ann:0.5 0.25 0.1 0.9 1 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ,0.5,0.5,,,,     | id is missing
          1,,0.5,,,,       | --default-opinion
          1,0.5,,,,,       | --default-resistance
          1,inf,0.5,,,,    | opinion is 'inf', but it must be a finite number
          1,NA,0.5,,,,     | opinion is 'NA', but every agent needs one
          1,1.5,0.5,,,,    | opinions must be from 0 to 1 (1 such row). For another scale, pass --opinion-range
          1,0.5,-1,,,,     | resistance is -1, but resistances must be above 0
          1,0.5,0.5,0,,,   | lower is 0, but bounds must be above 0
          1,0.5,0.5,,1.1,, | upper is 1.1
          1,0.5,0.5,0.6,,, | agent 1 has resistance 0.5 and bounds 0.6 to 0.999
          1,0.5,0.5,,0.4,, | the bounds must hold the resistance
          1,0.5,0.5,,,0,   | costs must be above 0
          1,0.5,0.5,,,hi,  | --cost-column none
          1,0.5,0.5,,,,-1  | audiences must be zero or more
          """)
  void refusesAnAgentThatBreaksARule(String row, String phrase) {
    assertRefused(
        () -> agents("id,opinion,resistance,lower,upper,cost,audience\n" + row),
        "agents line 2: ",
        phrase);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "NaN", "inf", "1e999", "1e151", "1e-151", "1e-400", "0x10", "1d", "about 3", "1.2.3"
      })
  void refusesAWeightThatIsNoUsableNumber(String weight) {
    assertRefused(
        () -> edges("source,target,weight\n1,2," + weight),
        "line 2: weight is ",
        "--weight-column none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "NaN", "n/a", "#N/A", "<NA>", "NULL", "None", "\\N", ".", "-"})
  void takesAWordForAGapAsAGap(String gap) throws IOException {
    assertThat(
            agents(
                    "1," + gap + "," + gap + "\n2,1,0.5\n",
                    "default-opinion=0.25",
                    "default-resistance=1")
                .agents())
        .containsExactly("1:0.25 1 0.001 1 1 1", "2:1 0.5 0.001 0.999 1 1");
  }

  @Test
  void readsPercentagesOnTheScaleThatTheyCanMean() throws IOException {
    String table = "id;opinion;resistance;lower\n1;7%;35,5 %;0,355\n";
    assertThat(agents(table).agents()).containsExactly("1:0.07 0.355 0.355 0.999 1 1");
    assertThat(agents(table, "opinion-range=0,100").agents())
        .containsExactly("1:7 0.355 0.355 0.999 1 1");
    assertRefused(() -> agents(table, "opinion-range=0,10"), "'7%'", "percentage");
  }

  @Test
  void readsTheUnitInAColumnsName() throws IOException {
    Loaded read = agents("id,Opinion [0-1],resistance (%)\n1,0.5,35\n2,1,1%\n");
    assertThat(read.agents())
        .containsExactly("1:0.5 0.35 0.001 0.999 1 1", "2:1 0.01 0.001 0.999 1 1");
    assertThat(read.warnings()).contains("'resistance (%)' is read as percentages");
  }

  @Test
  void warnsOfASecondColumnOfOpinions() throws IOException {
    assertThat(agents("id,initial_opinion,opinion,alpha\n1,0,1,1\n").warnings())
        .contains("column 'opinion', and not from 'initial_opinion'");
  }

  @Test
  void raisesAResistanceOfZeroToItsLowerBoundAndCountsIt() throws IOException {
    Loaded read = agents("id,opinion,resistance,lower\n1,0,0,\n2,1,0,0.2\n3,1,0.5,\n");
    assertThat(read.agents()).startsWith("1:0 0.001 0.001 0.999 1 1", "2:1 0.2 0.2 0.999 1 1");
    assertThat(read.warnings()).contains("line 2: resistance is 0", "2 such rows");
  }

  @Test
  void readsASusceptibilityAsTheOppositeOfAResistance() throws IOException {
    String table = "id,Initial Opinion,Susceptibility,lower\n1,0,0.9,0.1\n2,1,1,\n3,1,,\n";
    assertThat(agents(table, "default-resistance=0.25").agents())
        .containsExactly(
            "1:0 0.1 0.1 0.999 1 1", "2:1 0.001 0.001 0.999 1 1", "3:1 0.25 0.001 0.999 1 1");
    assertThat(agents("id,s,susceptibility\n1,0,0.9\n", "resistance-column=3").warnings())
        .contains("1 - resistance");
    assertThat(agents("id,s,susceptibility,alpha\n1,0,0.9,0.5\n").agents())
        .containsExactly("1:0 0.5 0.001 0.999 1 1");
  }

  @Test
  void namesTheNumbersThatLieUnreadBesideADefault() throws IOException {
    String table = "id,opinion,city,lambda\n1,0,Rome,0.75\n2,1,Oslo,NA\n";
    assertRefused(() -> agents(table), "--resistance-column", "--susceptibility-column");
    assertThat(agents(table, "default-resistance=0.5").warnings())
        .contains("--default-resistance is used for 2 agents", "unread: 'lambda'.");
    Loaded advised = both("1,2\n", table, "default-resistance=0.5", "susceptibility-column=lambda");
    assertThat(advised.agents()).startsWith("1:0 0.25 0.001 0.999 1 1");
    assertThat(advised.warnings()).isEmpty();
    assertThat(both("1,2\n", table, "default-resistance=0.5", "resistance-column=none").warnings())
        .isEmpty();
  }

  @Test
  void warnsOfATimeThatIsTakenForTheOpinion() throws IOException {
    String table = "1 0 0.5\n2 0 0.25\n";
    assertThat(both("1,2\n", table).warnings()).contains("every opinion is 0", "--opinion-column");
    assertThat(both("1,2\n", "1 0 0.5\n2 1 0.25\n", "default-resistance=1").warnings())
        .contains("--opinion-column 3");
    Loaded advised = both("1,2\n", table, "default-resistance=1", "opinion-column=3");
    assertThat(advised.agents()).containsExactly("1:0.5 1 0.001 1 1 1", "2:0.25 1 0.001 1 1 1");
    assertThat(advised.warnings()).doesNotContain("--opinion-column");
  }

  @Test
  void leavesAResistanceByDegreeOpenWithItsDefaultBounds() throws IOException {
    assertThat(
            agents(
                    "id,opinion,resistance,lower\n1,0,,\n2,1,0.5,\n3,1,,0.1\n",
                    "default-resistance=degree")
                .agents())
        .containsExactly("1:0 NaN NaN NaN 1 1", "2:1 0.5 0.001 0.999 1 1", "3:1 NaN 0.1 NaN 1 1");
  }

  @Test
  void neverTakesAFittedIntervalForBounds() throws IOException {
    Loaded read =
        both(
            "1,2\n",
            "id,opinion,resistance,resistance_low,resistance_high,inertia,observations\n1,0,0.5,0,0.6,0.3,2\n2,1,0.5,,,0.3,1\n");
    assertThat(read.agents())
        .containsExactly(
            "1:0 0.5 0.001 0.999 1 1 resistance-low=0 resistance-high=0.6",
            "2:1 0.5 0.001 0.999 1 1 resistance-low=NaN resistance-high=NaN");
    assertThat(read.warnings()).isEmpty();
    assertRefused(
        () -> agents("id,opinion,resistance,resistance_low,resistance_high\n1,0,0.5,0.6,0.4\n"),
        "resistance_high is 0.4");
  }

  @Test
  void holdsTheOtherColumnsOfOpinionsToTheirRange() throws IOException {
    String header = "id,opinion,resistance,opinion_lower,opinion_upper,expressed\n";
    assertThat(agents(header + "1,0,1,-1,,-0.5\n", "opinion-range=-1,1").agents())
        .containsExactly("1:0 1 0.001 1 1 1 opinion-lower=-1 opinion-upper=NaN expressed=-0.5");
    assertRefused(
        () -> agents(header + "1,0.5,1,0.6,,\n2,0,1,,,3\n"),
        "opinion 0.5 and bounds 0.6 to 1",
        "line 3: expressed is 3");
  }

  @Test
  void keepsTheEndsOfAnEdgeOfWeightZero() throws IOException {
    Loaded read = edges("1,2,0\n3,3,1\n3,3,1\n");
    assertThat(read.edges()).containsExactly("3>3:1", "3>3:1");
    assertThat(read.declared()).containsExactly("1", "2");
    assertThat(read.facts().zeroWeightEdges()).isEqualTo(1);
    assertThat(read.facts().edges().rows()).isEqualTo(3);
  }

  @Test
  void reportsEveryBrokenRuleOfBothTablesTogether() {
    String edges = "source,target,weight\n1,2,-3\n1,,1\n" + "2,3,-1\n".repeat(1211);
    assertRefused(
            () -> both(edges, "id,opinion,resistance\n1,2,0.5\n"),
            "agents line 2: opinion is 2",
            "line 3: target is missing")
        .hasMessageStartingWith(
            folder.resolve("edges")
                + " line 2: weight is -3, but weights must be zero or more (1,212 such rows; also line 4:"
                + " weight is -1; line 5: weight is -1). To ignore weights, pass --weight-column none. If it is a code");
  }

  @Test
  void keepsControlCharactersOutOfMessages() {
    assertRefused(() -> edges("source,target,weight\n1,2,a\u001b[31mb\n"), "'a\\u001b[31mb'");
  }

  @Test
  void refusesTablesThatNameNoAgent() {
    assertRefused(() -> agents("id,opinion,resistance\n"), "agents has no rows");
    assertRefused(() -> edges("source,target\n"), "edges has no rows");
    assertRefused(
        () -> agents("id,opinion\n1,0.5\n"), "no resistance column", "--default-resistance");
  }

  @Test
  void refusesADefaultOpinionOffTheScale() {
    assertThatThrownBy(() -> edges("1,2\n", "default-opinion=2"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("from 0 to 1");
  }
}
