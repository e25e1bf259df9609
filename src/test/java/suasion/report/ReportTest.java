package suasion.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.experiment.TrialRow;
import suasion.optimize.DrawnImprovement;
import suasion.optimize.StopReason;

class ReportTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          goal=minimize | Changing the resistance of 37 of 200 agents lowers the mean opinion from 0.500 to 0.300.
          norm=1 | The plan spends 9.5 of a budget of 10 (total change in resistance).
          changed=200 | the resistance of all 200 agents lowers
          after=150 | raises the mean opinion from 0.500 to 0.750.
          after=99.99994 | from 0.50000000 to 0.49999970.
          after=100 | leaves the mean opinion at 0.500.
          opinion-range=0,100 before=9e3 after=6e3 | from 45.0 to 30.0.
          changed=0 agents=1 | The plan changes nobody, and the mean opinion of 1 agent stays
          budget=Infinity norm=inf | of an unlimited budget (largest change in resistance)
          norm=0 | (agents changed)
          norm=2.5 | (2.5-norm of the changes
          price=3 | unit of budget moves the mean by 0.015.
          after=99.99994 | <dt>objective after</dt><dd>99.99994</dd>
          audience=400 | from 0.250 to 0.150.
          audience=400 | weighs each agent by its audience
          share=0.7999 bound=49.99 | at least 79% of the best
          share=0.29 bound=49.99 | at least 29% of the best
          share=0.5 bound=49.99 | takes the mean below 0.249.
          share=0.5 bound=150.01 goal=maximize | above 0.751.
          command=evaluate after=100 | the mean opinion of 200 agents settles at 0.500.
          objective=mean | (their standard deviation) goes from 0.200 to 0.100.
          objective=polarization before=2.5 after=2.25 | lowers the polarization from 2.500 to 2.250.
          objective=support after=120 threshold=0.6 | raises the support from 100 to 120.
          objective=support threshold=0.6 | proved to settle above 0.6.
          objective=disagreement share=0.5 bound=49.99 | takes the disagreement below 49.9.
          lever=opinion | Changing the innate opinion of 37 of 200 agents
          lever=opinion | (total change in innate opinion)
          stop=TIME_LIMIT | stopped before it converged (time limit)
          """)
  void saysWhatTheSummaryMeans(String changes, String words) {
    assertThat(words(new Samples(changes).page())).contains(words);
  }

  @Test
  void claimsNothingThatTheSummaryLacks() {
    assertThat(words(new Samples("").page()))
        .doesNotContain("proved", "<li>", "NaN", "null", "margin");
  }

  @Test
  void listsWhatWasRunButCountsOfNothingAndFlagsThatAreOff() {
    Samples run = new Samples("");
    run.options = Map.of("reverse", false, "budget", 0.0, "seed", 1234567L);
    assertThat(words(run.page()))
        .contains(
            "<dt>leaves</dt><dd>3</dd>",
            "<dt>budget</dt><dd>0</dd>",
            "<dd>1234567</dd>",
            "<dt>seconds: solve</dt><dd>1,235</dd>")
        .doesNotContain("self loops", "reverse");
  }

  @Test
  void drawsAreToldOnTheScaleOfTheHeadline() {
    Samples run = new Samples("");
    run.drawn = Optional.of(new DrawnImprovement(50, 200, -2, 10, 38, 44, 50, 36));
    assertThat(words(run.page()))
        .contains(
            "lowers the mean opinion by 0.05 to 0.22, in 90% of 50 draws.</h1>",
            "If the given values are exact, it lowers the mean opinion from 0.500 to 0.300",
            "Over 50 draws",
            "lowers the mean by -0.01 to 0.25 (median 0.19; 90% from 0.05 to 0.22)");
    assertThat(words(run.page())).doesNotContain("promise");
    run.drawn = Optional.of(new DrawnImprovement(50, 200, 10, 12, 20, 28, 30, 20));
    assertThat(words(run.page())).contains("less than the 0.2 which the given resistances promise");
    run.drawn = Optional.of(new DrawnImprovement(50, 200, -50, -44, -38, -10, 0, -36));
    assertThat(words(run.page()))
        .contains("raises the mean by 0 to 0.25 (median 0.19; 90% from 0.05 to 0.22)");
  }

  @Test
  void numbersIgnoreTheLocale() {
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(words(new Samples("agents=1100000").page()))
          .contains("1,100,000 agents", "0.300", "9.5");
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void aCurveNamesTheBudgetThatGivesHalfAndThoseCutShort() {
    Samples run = new Samples("");
    run.curve =
        List.of(
            Samples.point(0, 100, StopReason.CONVERGED),
            Samples.point(1, 90, StopReason.TIME_LIMIT),
            Samples.point(2, 76, StopReason.CONVERGED),
            Samples.point(4, 70, StopReason.CONVERGED),
            Samples.point(10, 60, StopReason.CONVERGED));
    assertThat(words(run.page()))
        .contains(
            "the largest of 5 budgets",
            "A budget of 2 already gives 60%",
            "For 1 budget the search stopped at a limit");
  }

  @Test
  void anExperimentAveragesRepeatsAndLeavesOutUnfinishedPoints() {
    List<TrialRow> trials =
        List.of(
            Samples.trial(1, "default initial", 0.5, 40, 1, "converged"),
            Samples.trial(2, "default initial", 0.5, 60, 2, "converged"),
            Samples.trial(1, "default unbudgeted", 1, 10, 1, "converged"),
            Samples.trial(2, "default unbudgeted", 1, 10, 1, "converged"),
            Samples.trial(1, "column-sum unbudgeted", 0.5, 70, 4, "converged"),
            Samples.trial(2, "column-sum unbudgeted", 0.5, 90, 4, "converged"),
            Samples.trial(1, "gradient-chan unbudgeted", 0.5, 2, 9, "converged"),
            Samples.trial(2, "gradient-chan unbudgeted", 0.5, 2, 9, "time_limit"),
            new TrialRow(1, "gradient-init", "initial", 0.5, 1, null, null, null, "skipped"),
            Samples.trial(2, "gradient-init initial", 0.5, 2, 9, "converged"));
    assertThat(words(new Samples("").experimentPage(trials)))
        .contains(
            "0.5 the lowest mean opinion is 0.25000, by the method default (initial start).",
            "It takes 1.5 s; the next method, column-sum, reaches 0.40000 in 4 s.",
            "means over 2 random instances",
            "leave out 2 points");
    assertThat(words(new Samples("").experimentPage(trials.subList(6, 10))))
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
    assertThat(Wording.clip("😀😁😂😃😄", 5)).isEqualTo("😀😁😂😃😄");
    assertThat(Wording.clip("😀😁😂😃😄😅", 5)).isEqualTo("😀😁…😄😅");
  }

  /** The part of the page that reads without scripts. */
  private static String words(String page) {
    return page.substring(page.indexOf("<header>"), page.indexOf("<footer"));
  }
}
