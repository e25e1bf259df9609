package suasion.fit.estimate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import suasion.fit.history.FilledIn;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.history.Series;

/** One agent's rows, with all that can be worked out before the population is known. */
final class Course {
  /**
   * One row.
   *
   * @param place in the histories
   * @param previous what the agent said in the row before; NaN if this one opens a topic
   * @param late whether its topic was opened after the topic's first time
   * @param earliest whether it is the first move on its topic
   * @param hearing null if no neighbour ever speaks on the topic
   * @param next for an opening on time, what was heard one step later
   */
  record Row(
      int place,
      int topic,
      double topicMean,
      double said,
      double previous,
      boolean late,
      boolean earliest,
      @Nullable Hearing hearing,
      HeardSeries.@Nullable NoisyMean next) {}

  /**
   * What an agent heard at a row.
   *
   * @param filled with silent neighbours filled in
   * @param recorded without them; null if nobody had spoken
   * @param present the share of the neighbours who speak on the topic at some time
   * @param leavers how far the mean would move if those who left went to the topic's mean
   * @param guessed the sum of the squared shares of those who are filled in
   */
  record Hearing(
      HeardSeries.NoisyMean filled,
      HeardSeries.@Nullable NoisyMean recorded,
      double present,
      double leavers,
      double guessed) {}

  private Course() {}

  /** The rows that are not held out, each read in the light of the others. */
  static Row[] toFit(Histories histories, int agent, HistoryReading reading) {
    return of(histories, agent, reading, true);
  }

  /** All rows, each read from what came before it alone. */
  static Row[] toPredict(Histories histories, int agent, HistoryReading reading) {
    return of(histories, agent, reading, false);
  }

  private static Row[] of(Histories histories, int agent, HistoryReading reading, boolean fitting) {
    HoldOut skipped = fitting ? reading.holdOut() : HoldOut.NONE;
    boolean filling = fitting && reading.hasGaps();
    HeardSeries recorded =
        new HeardSeries(histories, agent, reading.openings(), skipped, false)
            .clean(reading.recorded(), fitting);
    HeardSeries filled =
        filling
            ? new HeardSeries(histories, agent, reading.openings(), skipped, true)
                .clean(reading.filled(), true)
            : recorded;
    FilledIn gaps = histories.filledIn()[agent];
    Series said = histories.said();
    Row[] rows = new Row[said.count(agent)];
    int count = 0;
    boolean late = false;
    for (int row = 0, at = said.start()[agent]; row < rows.length; row++, at++) {
      if (skipped.holds(said, at)) {
        continue;
      }
      boolean opens = said.opens(agent, at);
      late = opens ? recorded.isLate(row) : late;
      double topicMean = reading.openings().means()[said.topic()[at]];
      int heard = opens ? recorded.heardAt(row) : row;
      HeardSeries.NoisyMean mean = filled.mean(heard);
      Hearing hearing = null;
      if (mean != null && filling && gaps.isNeeded()) {
        hearing =
            new Hearing(
                mean,
                recorded.mean(heard),
                1 - gaps.absent(heard),
                gaps.leaversToward(heard, topicMean),
                gaps.concentration(heard) - gaps.fresh(heard));
      } else if (mean != null) {
        hearing = new Hearing(mean, mean, 1, 0, 0);
      }
      rows[count++] =
          new Row(
              at,
              said.topic()[at],
              topicMean,
              said.opinion()[at],
              opens ? Double.NaN : said.opinion()[at - 1],
              late,
              !opens && said.opens(agent, at - 1),
              hearing,
              opens && !late && heard + 1 < rows.length && filled.follows(heard + 1)
                  ? filled.mean(heard + 1)
                  : null);
    }
    return Arrays.copyOf(rows, count);
  }
}
