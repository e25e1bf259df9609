package suasion.fit.estimate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import suasion.fit.history.FilledIn;
import suasion.fit.history.FirstOpinions;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;

/**
 * How histories are read: what is measured on a sample before the population is fitted.
 *
 * @param holdOut the observations that estimates must not use
 * @param recorded the drift of what the neighbours are recorded to say
 * @param filled the same with silent neighbours filled in; the same object if none is silent
 */
public record HistoryReading(
    FirstOpinions openings,
    OpeningMoments onTime,
    OpeningMoments late,
    RatingScale scale,
    HoldOut holdOut,
    HeardDrift recorded,
    HeardDrift filled)
    implements Serializable {
  static HistoryReading of(
      Histories sample, FirstOpinions openings, RatingScale scale, HoldOut holdOut) {
    Function<Boolean, List<HeardSeries>> series =
        fill ->
            IntStream.range(0, sample.said().agents())
                .mapToObj(agent -> new HeardSeries(sample, agent, openings, holdOut, fill))
                .toList();
    List<HeardSeries> filled = series.apply(true);
    HeardDrift drift = HeardDrift.measure(filled);
    boolean gaps = Arrays.stream(sample.filledIn()).anyMatch(FilledIn::isNeeded);
    return new HistoryReading(
        openings,
        OpeningMoments.of(filled, false, openings.variance()),
        OpeningMoments.of(filled, true, openings.variance()),
        scale,
        holdOut,
        gaps ? HeardDrift.measure(series.apply(false)) : drift,
        drift);
  }

  @SuppressWarnings("ReferenceEquality") // One object stands for both, as the comment above says.
  boolean hasGaps() {
    return filled != recorded;
  }
}
