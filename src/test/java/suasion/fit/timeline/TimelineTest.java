package suasion.fit.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.fit.Study;
import suasion.model.OpinionRange;
import suasion.model.UsageException;
import suasion.runtime.Parts;

class TimelineTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01-31 | 2024-01-31T00:00:00Z
          2024/1/31 | 2024-01-31T00:00:00Z
          2024. 1. 31. | 2024-01-31T00:00:00Z
          2024年1月31日 | 2024-01-31T00:00:00Z
          01.02.2024 | 2024-02-01T00:00:00Z
          31/01/2024 17:05 | 2024-01-31T17:05:00Z
          1/31/24 12:05 AM | 2024-01-31T00:05:00Z
          31-Jan-24 | 2024-01-31T00:00:00Z
          Wednesday, January 31st, 2024 at 5:05:09 p.m. | 2024-01-31T17:05:09Z
          Sept 2024 | 2024-09-01T00:00:00Z
          2024-09 | 2024-09-01T00:00:00Z
          09/2024 | 2024-09-01T00:00:00Z
          2025-W01 | 2024-12-30T00:00:00Z
          Q3 2024 | 2024-07-01T00:00:00Z
          2024-01-31 17:05:09 | 2024-01-31T17:05:09Z
          2024-01-31T17:05:09.25Z | 2024-01-31T17:05:09.25Z
          2024-01-31T17:05+05:30 | 2024-01-31T11:35:00Z
          2024-01-31 17:05:09.5-08 | 2024-02-01T01:05:09.5Z
          2024-01-31T17:05:09+01:00[Europe/Paris] | 2024-01-31T16:05:09Z
          20240131T170509Z | 2024-01-31T17:05:09Z
          Wed Jan 31 17:05:09 +0000 2024 | 2024-01-31T17:05:09Z
          Wed, 31 Jan 2024 17:05:09 EST | 2024-01-31T22:05:09Z
          Wed Jan 31 2024 17:05:09 GMT+0100 (Central European Time) | 2024-01-31T16:05:09Z
          opinion_2024-01-31 | 2024-01-31T00:00:00Z
          """)
  void aDateIsReadAsPeopleSpellIt(String cell, Instant expected) {
    assertThat(steps("", cell)[0]).isCloseTo(expected.toEpochMilli() / 1e3, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-2|0|0.5|1,5|1e1",
        "wave 2|Wave 10",
        "w-1|w-2",
        "t-2|t-1|t0|t1",
        "9:30|10:00|1:00 pm",
        "02/01/2024|01/02/2024|13/02/2024",
        "01/02/2024|02/01/2024|02/13/2024",
        "01/01/2023|02/02/2023"
      })
  void timesAreOrderedByWhatTheyMean(String cells) {
    assertThat(steps("", cells)).isSorted().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "soon",
        "2023-02-29",
        "2024-01-31 25:00",
        "13/13/2024",
        "1,234",
        "March 3",
        "1e999",
        "2024-W54",
        "23-Nov 10:00",
        "2024-01-31 17:05 soon"
      })
  void whatIsNoTimeIsRefused(String cell) {
    assertThat(TimeSpellings.parse(cell)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ''; 01/02/2024|03/04/2024; such as '01/02/2024': no row shows which part is the day. Pass --date-order dmy or mdy.
          ''; 13/02/2024|02/13/2024; '02/13/2024' cannot have the day first
          ''; 3|2024-01-31; cannot be put in order
          ''; pre1|post1; cannot be put in order
          1d; 1|2; Give it without a unit
          7; 2024-01-31; Give it a unit
          """)
  void anAmbiguousColumnGetsAMessage(String period, String cells, String message) {
    assertThatThrownBy(() -> steps(period, cells)).hasMessageContaining(message);
  }

  @Test
  void aGivenOrderSettlesDatesAndIsChecked() {
    Optional<DateOrder> monthFirst = Optional.of(DateOrder.MDY);
    assertThat(steps("1d", "01/02/1970", monthFirst)).containsExactly(1);
    assertThat(steps("1d", "70.01.05", Optional.of(DateOrder.YMD))).containsExactly(4);
    assertThatThrownBy(() -> steps("", "13/02/2024", monthFirst))
        .hasMessageContaining("no date with --date-order mdy");
  }

  /** The first two cells share a step, and the third opens the next. */
  @ParameterizedTest
  @CsvSource({
    "1d, 2024-01-31|2024-01-31 23:59:59|2024-02-01",
    "6 hours, 2024-01-31 06:00|2024-01-31 11:59|2024-01-31 12:00",
    "week, 2024-01-29|2024-02-04|2024-02-05",
    "1mo, 2024-02-01|2024-02-29|2024-03-01",
    "1q, 1969-10-01|1969-12-31|1970-01-01",
    "1mo, 20240201|20240229|20240301",
    "1d, 202402010000|202402012359|202402020000",
    "1q, 202401|202403|202404",
    "1q, 2023.7|2023.9|2023.10",
    "1, 2023.1|2023.9|2024.1",
    "1q, 2023.07|2023.09|2023.1",
    "1q, 2023.1|2023.3|2023.4",
    "1d, 1706659200|1706745599|1706745600",
    "1d, 1706659200000|1706745599999|1706745600000",
    "0.1, 0.2|0.29|0.3"
  })
  void aPeriodGroupsTimesIntoSteps(String period, String cells) {
    double[] steps = steps(period, cells);
    assertThat(steps).containsExactly(steps[0], steps[0], steps[0] + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0d", "-1d", "1m", "1.5mo", "fortnight"})
  void aPeriodThatIsNotClearIsRefused(String text) {
    assertThatThrownBy(() -> Period.parse(text)).isInstanceOf(UsageException.class);
  }

  private static double[] steps(String period, String cells) {
    return steps(period, cells, Optional.empty());
  }

  private static double[] steps(String period, String cells, Optional<DateOrder> order) {
    ObservationRows batch =
        Study.batch(
            Arrays.stream(cells.split("\\|", -1))
                .map(cell -> new Study.Said("1", "", cell, 0))
                .toList());
    FitSettings settings =
        new FitSettings(
            OpinionRange.UNIT,
            false,
            Optional.of(period).filter(text -> !text.isEmpty()).map(Period::parse),
            Optional.empty(),
            order,
            false);
    Timeline timeline =
        Timeline.survey(
            Parts.inProcess(new Study.Threads(1), List.of(batch)), "said.csv", settings);
    return Arrays.stream(timeline.convert(batch).time()).map(timeline.steps()::of).toArray();
  }
}
