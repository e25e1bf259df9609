package suasion.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final String TRIALS = "repeat method start fraction objective seconds stop_reason";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          edges: 1 | Changing the resistance of 37 of 200 agents lowers the mean opinion from 0.500 to 0.300.
          edges: 1 | The plan spends 9.5 of a budget of 10 (total change in resistance).
          agents_changed: 200 | the resistance of all 200 agents lowers
          objective_after: 150 | raises the mean opinion from 0.500 to 0.750.
          objective_after: 99.99994 | from 0.50000000 to 0.49999970.
          objective_after: 100 | leaves the mean opinion at 0.500.
          options: {opinion_range: '0.0,100.0'}, objective_before: 9e3, objective_after: 6e3 | from 45.0 to 30.0.
          agents_changed: 0, agents: 1 | The plan changes nobody, and the mean opinion of 1 agent stays
          budget: null, options: {norm: 'inf'} | of an unlimited budget (largest change in resistance)
          options: {norm: 0} | (agents changed)
          options: {norm: 2.5} | (2.5-norm of the changes
          budget_price: 3 | unit of budget moves the mean by 0.015.
          objective_after: 99.99994 | <dt>objective after</dt><dd>99.99994</dd>
          audience: 400 | from 0.250 to 0.150.
          audience: 400 | weighs each agent by its audience
          certified_share: 0.7999, objective_bound: 49.99 | at least 79% of the best
          certified_share: 0.29, objective_bound: 49.99 | at least 29% of the best
          certified_share: 0.5, objective_bound: 49.99 | takes the mean below 0.249.
          certified_share: 0.5, objective_bound: 150.01, options: {goal: 'maximize'} | above 0.751.
          command: 'evaluate', objective_after: 100 | the mean opinion of 200 agents settles at 0.500.
          converged: false, stop_reason: 'time_limit' | stopped before it converged (time limit)
          options: {seed: 1234567, directed: true} | <dd>1234567</dd>
          seconds: {solve: 1234.56} | <dt>seconds: solve</dt><dd>1,235</dd>
          """)
  void saysWhatTheSummaryMeans(String changes, String words) {
    assertThat(words(changes, Map.of())).contains(words);
  }

  @Test
  void claimsNothingThatTheSummaryLacks() {
    assertThat(words("", Map.of())).doesNotContain("proved", "<li>", "NaN", "null", "margin");
  }

  @Test
  void leavesOutCountsOfNothingAndFlagsThatAreOff() {
    String changes = "input: {self_loops: 0, leaves: 3}, options: {reverse: false, budget: 0}";
    assertThat(words(changes, Map.of()))
        .contains("<dt>leaves</dt><dd>3</dd>", "<dt>budget</dt><dd>0</dd>")
        .doesNotContain("self loops", "reverse");
  }

  @Test
  void numbersIgnoreTheLocale() {
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(words("agents: 1100000", Map.of())).contains("1,100,000 agents", "0.300", "9.5");
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void aSweepNamesTheBudgetThatGivesHalfAndThoseCutShort() {
    List<Map<String, Object>> curve =
        Samples.table(
            "budget objective stop_reason",
            Stream.of(
                "0 100 converged",
                "1 90 time_limit",
                "2 76 converged",
                "4 70 converged",
                "10 60 converged"));
    assertThat(words("command: 'sweep'", Map.of("curve", curve)))
        .contains(
            "the largest of 5 budgets",
            "A budget of 2 already gives 60%",
            "For 1 budget the search stopped at a limit");
  }

  @Test
  void anExperimentAveragesRepeatsAndLeavesOutUnfinishedPoints() {
    List<Map<String, Object>> trials =
        Samples.table(
            TRIALS,
            Stream.of(
                "1 default initial 0.5 40 1 converged",
                "2 default initial 0.5 60 2 converged",
                "1 default unbudgeted 1 10 1 converged",
                "2 default unbudgeted 1 10 1 converged",
                "1 column-sum unbudgeted 0.5 70 4 converged",
                "2 column-sum unbudgeted 0.5 90 4 converged",
                "1 gradient-chan - 0.5 2 9 converged",
                "2 gradient-chan - 0.5 2 9 time_limit",
                "1 gradient-init - 0.5 - - skipped",
                "2 gradient-init - 0.5 2 9 converged"));
    assertThat(words("command: 'experiment'", Map.of("experiment", trials)))
        .contains(
            "0.5 the lowest mean opinion is 0.25000, by the method default (initial start).",
            "It takes 1.5 s; the next method, column-sum, reaches 0.40000 in 4 s.",
            "means over 2 random instances",
            "leave out 2 points");
    assertThat(words("command: 'experiment'", Map.of("experiment", trials.subList(6, 10))))
        .contains("No method finished in time");
  }

  @Test
  void staysUnderAMegabyteAndSaysWhatItLeftOut() {
    String page = Samples.crowdedPage();
    assertThat(page.getBytes(StandardCharsets.UTF_8).length).isLessThan(1_000_000);
    assertThat(page).contains("summary.json has 981 more warnings.", "summary.json has the rest.");
  }

  @Test
  void clipsTextInTheMiddleAndBetweenCharacters() {
    assertThat(Text.clip("😀😁😂😃😄", 5)).isEqualTo("😀😁😂😃😄");
    assertThat(Text.clip("😀😁😂😃😄😅", 5)).isEqualTo("😀😁…😄😅");
  }

  /** The part of the page that reads without scripts. */
  private static String words(String changes, Map<String, List<Map<String, Object>>> tables) {
    String page = Report.html(Samples.summary(changes), tables, Optional.empty(), Optional.empty());
    return page.substring(page.indexOf("<header>"), page.indexOf("<footer"));
  }
}
