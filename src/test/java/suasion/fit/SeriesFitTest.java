package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import suasion.TestSpark;
import suasion.fit.Simulation.Design;
import suasion.fit.timeline.FitSettings;
import suasion.fit.timeline.Period;
import suasion.model.BadInputException;
import suasion.model.OpinionRange;
import suasion.model.UsageException;
import suasion.runtime.Host;

class SeriesFitTest {
  private static final Design NOISY = new Design(3, 5, 0.8, 0.05, 0);

  @Test
  void neitherTheEngineNorThePartsNorTheOrderOfTheRowsChangesTheResult() {
    Study study = Study.of(Simulation.random(100, 0.5, 1), NOISY);
    Study.FittedColumns alone = study.fit(new Study.Threads(1), Study.DEFAULTS);
    Collections.shuffle(study.rows, new Random(1));
    assertThat(study.fit(new Study.Threads(5), Study.DEFAULTS).columns())
        .isDeepEqualTo(alone.columns());
    assertThat(study.fit(TestSpark.host(), Study.DEFAULTS).columns())
        .isDeepEqualTo(alone.columns());
  }

  @Test
  void sparkRunsSixJobsThoughEveryRowHasItsOwnTimeAndKeepsNothingCached() {
    Study study = Study.of(Simulation.random(40, 0, 2), new Design(1, 20, 1, 0.05, 0));
    study.rows.replaceAll(
        row -> new Study.Said(row.id(), "", row.time() + "." + row.id() + "1", row.opinion()));
    Host host = TestSpark.host();
    int cached = host.context().getPersistentRDDs().size();
    int before = host.context().sc().dagScheduler().numTotalJobs();
    study.fit(host, Study.DEFAULTS);
    assertThat(host.context().sc().dagScheduler().numTotalJobs() - before)
        .as("six, and one that collects the table")
        .isEqualTo(7);
    assertThat(host.context().getPersistentRDDs()).hasSize(cached);
  }

  @Test
  void anotherScaleOfOpinionsGivesTheSameResistances() {
    Study study = Study.of(Simulation.random(100, 0, 3), NOISY);
    Study.FittedColumns unit = study.fit();
    study.rows.replaceAll(
        row -> new Study.Said(row.id(), row.topic(), row.time(), 4 * row.opinion() - 2));
    Study.FittedColumns wide =
        study.fit(
            new FitSettings(
                new OpinionRange(-2, 2),
                false,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                false));
    assertThat(wide.column("resistance")).containsExactly(unit.column("resistance"), within(1e-3));
    assertThat(wide.column("opinion"))
        .containsExactly(
            Arrays.stream(unit.column("opinion")).map(x -> 4 * x - 2).toArray(), within(1e-2));
    assertThat(wide.evidence().heldOut().orElseThrow().model())
        .isCloseTo(4 * unit.evidence().heldOut().orElseThrow().model(), within(1e-3));
  }

  @Test
  void theLatestTopicIsWrittenUnlessAnotherIsChosen() {
    Study study = pair("wave 9", 0, 0.2);
    study.rows.addAll(pair("wave 10", 0, 0.4).rows);
    assertThat(study.fit().evidence().topic()).isEqualTo("wave 10");
    study.rows.addAll(pair("tax", 5, 0.6).rows);
    assertThat(study.fit().column("opinion")[0]).isCloseTo(0.6, within(1e-3));
    assertThat(study.fit(settings(null, "wave 9")).column("opinion")[0])
        .isCloseTo(0.2, within(1e-3));
    assertThatThrownBy(() -> study.fit(settings(null, "war")))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("the topics of said.csv are tax, wave 10, wave 9");
  }

  @Test
  void aPeriodJoinsTheOpinionsOfOneStepIntoTheirMean() {
    Study study =
        empty()
            .say(0, "", "2024-03-01 08:00", 0.1)
            .say(0, "", "2024-03-01 20:00", 0.3)
            .say(1, "", "2024-03-01 09:00", 1)
            .say(0, "", "2024-03-02 07:00", 0.4)
            .say(1, "", "2024-03-02 11:00", 0.8);
    Study.FittedColumns answer = study.fit(settings("1d", null));
    assertThat(answer.column("observations")).containsExactly(2, 2);
    assertThat(answer.column("resistance"))
        .containsExactly(new double[] {0.75, 0.75}, within(0.05));
    assertThat(answer.evidence().warnings())
        .anyMatch(text -> text.contains("inertia cannot be told"));
    assertThat(answer.evidence().verdict()).isEqualTo(FitVerdict.UNTESTED);
    assertThatThrownBy(() -> study.fit(settings("1mo", null)))
        .hasMessageContaining("shorter --period than 1mo");
  }

  @Test
  void strangersRepeatsAndBlanksAreCounted() {
    Evidence evidence =
        pair("", 0, 0.2)
            .say("ann", "", 0, 0.5)
            .say(7, "", 1, 0.5)
            .say(1, "", 0, 1)
            .say(0, "", 0, 0.3)
            .say(0, "", 9, Double.NaN)
            .fit()
            .evidence();
    assertThat(evidence.counts()).isEqualTo(new Evidence.SeriesCounts(10, 1, 2, 2, 6, 4, 1, 2, 2));
    assertThat(String.join("\n", evidence.warnings()))
        .contains("2 observations of ids that are not in the graph, such as 7, ann")
        .contains("two different opinions at one time in 1 row, such as for 0")
        .contains("1 row with the same id, time and opinion")
        .contains("1 empty cell");
  }

  @Test
  void opinionsThatNeverChangeGiveValidValuesAndAWarning() {
    Study study = empty();
    for (int time = 0; time < 6; time++) {
      study.say(0, "", time, 0.5).say(1, "", time, 0.5);
    }
    Study.FittedColumns answer = study.fit();
    assertThat(Arrays.stream(answer.column("resistance")))
        .allMatch(value -> value > 0 && value <= 1);
    assertThat(answer.column("opinion")).containsExactly(new double[] {0.5, 0.5}, within(1e-6));
    assertThat(answer.evidence().warnings())
        .anyMatch(text -> text.startsWith("Nobody ever changes"));
  }

  @Test
  void observationsThatShowNoReactionAreRefused() {
    assertRefused(empty().say(0, "", 1, Double.NaN), "holds no opinions");
    assertRefused(
        empty().say(5, "", 1, 0).say(5, "", 2, 0), "no id of said.csv is in the graph: it has 5");
    assertRefused(empty().say(0, "", 1, 0).say(1, "", 1, 1), "has a single time");
    assertRefused(empty().say(0, "a", 1, 0).say(0, "b", 2, 1), "seen twice on one topic");
    assertRefused(
        empty().say(0, "", 1, 0).say(0, "", 2, 1).say(1, "", 2, 1), "none is seen to react");
  }

  private static void assertRefused(Study study, String cause) {
    assertThatThrownBy(study::fit)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private static Study empty() {
    return new Study(2, new double[][] {{0, 1, 1}});
  }

  /** Two agents of resistance 0.75 over three rounds. The second starts from 1. */
  private static Study pair(String topic, int start, double innate) {
    Study study = empty();
    double[] opinions = {innate, 1};
    for (int time = start; time < start + 3; time++) {
      study.say(0, topic, time, opinions[0]).say(1, topic, time, opinions[1]);
      opinions = new double[] {0.75 * innate + 0.25 * opinions[1], 0.75 + 0.25 * opinions[0]};
    }
    return study;
  }

  private static FitSettings settings(@Nullable String period, @Nullable String topic) {
    return new FitSettings(
        OpinionRange.UNIT,
        false,
        Optional.ofNullable(period).map(Period::parse),
        Optional.ofNullable(topic),
        Optional.empty(),
        false);
  }
}
