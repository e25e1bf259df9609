package suasion.fit.estimate;

import suasion.fit.history.FilledIn;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.history.Series;
import suasion.fit.statistics.UnitGaussian;

/** One agent's rows, from which the {@link Cue}s follow for any population. */
final class Course {
  /** What a filter is told of one row. It does not depend on the agent's resistance or inertia. */
  static final class Cue {
    /** Its place in the histories. */
    int row;

    int topic;
    boolean opens;
    double said;

    /** Whether all that is known is that the opinion, with its noise, lay from here to there. */
    boolean stretch;

    double from;

    double to;
    double heard;
    double heardVariance;

    /** How far what is heard acts on the agent: 1 in a move, and 0 if it hears nobody. */
    double reach;

    /** The variance of what the row adds to the agent's opinion. */
    double shock;

    // The rest is for an opening. It has the mean and variance of the opinion, less the offset.
    double expected;
    double spread;

    /** The innate opinion of one who has heard nobody is {@code base + loyalty × opinion}. */
    double base;

    double loyalty;

    /** The variance around that. */
    double hidden;
  }

  private final Histories histories;
  private final int agent;
  private final Reading reading;
  private final HoldOut skipped;
  private final HeardSeries recorded;
  private final HeardSeries filled;
  private final FilledIn gaps;

  private Course(Histories histories, int agent, Reading reading, boolean fitting) {
    this.histories = histories;
    this.agent = agent;
    this.reading = reading;
    this.skipped = fitting ? reading.holdOut() : HoldOut.NONE;
    this.gaps = histories.filledIn()[agent];
    this.recorded =
        new HeardSeries(histories, agent, reading.openings(), skipped, false)
            .clean(reading.recorded(), fitting);
    this.filled =
        fitting && reading.hasGaps()
            ? new HeardSeries(histories, agent, reading.openings(), skipped, true)
                .clean(reading.filled(), true)
            : recorded;
  }

  /** The rows that are not held out, each read in the light of the others. */
  static Course toFit(Histories histories, int agent, Reading reading) {
    return new Course(histories, agent, reading, true);
  }

  /** All rows, each read from what came before it alone. */
  static Course toPredict(Histories histories, int agent, Reading reading) {
    return new Course(histories, agent, reading, false);
  }

  int rows() {
    return recorded.value.length;
  }

  /** Fills in the cues from the first on, and returns how many there are. */
  int cue(Population population, Cue[] cues) {
    Series said = histories.said();
    Population.Variances variances = population.variances();
    int count = 0;
    for (int row = 0, at = said.start()[agent]; row < rows(); row++, at++) {
      if (skipped.holds(said, at)) {
        continue;
      }
      Cue cue = cues[count++];
      cue.row = at;
      cue.topic = said.topic()[at];
      cue.opens = said.opens(agent, at);
      cue.said = said.opinion()[at];
      cue.stretch = reading.scale().isCoarse() || (!cue.opens && RatingScale.isAtAnEnd(cue.said));
      cue.from = reading.scale().from(cue.said);
      cue.to = reading.scale().to(cue.said);
      double topicMean = reading.openings().means()[cue.topic];
      if (!cue.opens) {
        hear(population, row, topicMean, cue);
        double gap = cue.reach * (said.opinion()[at - 1] - cue.heard);
        cue.shock = variances.shock() + variances.shockPerGap() * gap * gap;
        // An error that the opening shares with the first move cancels, as far as it had settled.
        double unsettled = recorded.has(row - 1) || filled.has(row - 1) ? 1 : 1 - population.start().settled();
        cue.heardVariance *= unsettled * unsettled;
      } else {
      open(population, row, topicMean, cue);
}
    }
    return count;
  }

  private void open(Population population, int row, double topicMean, Cue cue) {
    Population.Beginning start = population.start();
    boolean late = recorded.isLate(row);
    int heardAt = recorded.heardAt(row);
    hear(population, heardAt, topicMean, cue);
    double moved = late ? start.settledIfLate() : 0;
    cue.shock = start.offset() + moved * population.variances().shock();
    OpeningMoments moments = late ? reading.late() : reading.onTime();
    double noise = population.variances().noise() + reading.scale().variance();
    double passing = population.variances().noise() + start.offset();
    // Its root, bent so that the search meets no infinite slope at 0.
    double beyond = passing / Math.sqrt(passing + population.variances().shock() / 4);
    double slope = moments.slope(noise);
    cue.expected = topicMean + slope * (cue.heard - topicMean);
    cue.spread = moments.rest(slope, noise + cue.shock, reading.scale().isCoarse() ? 0 : beyond);
    cue.hidden = start.hidden() * cue.spread / (start.hidden() + cue.spread);
    cue.loyalty = Math.sqrt(1 - cue.hidden / cue.spread);
    cue.base = (1 - cue.loyalty) * cue.expected;
    cue.reach = filled.has(heardAt) ? start.settled() + moved * (1 - start.settled()) : 0;
    // Only a passing error carries an opinion beyond the range, whatever a normal prior says.
    cue.from = Math.max(cue.from, -beyond);
    cue.to = Math.min(cue.to, 1 + beyond);
    if (cue.stretch && cue.reach == 0) {
      // So the prior is a normal one cut off at the range. This is near to how much wider than its
      // cut-off part it must be, which for evenly spread opinions is without end.
      double flatness = cue.spread / UnitGaussian.UNIFORM_VARIANCE;
      double wider = 1 / Math.max(0.1, 1 - flatness * flatness * Math.sqrt(flatness));
      cue.spread *= wider;
      cue.expected = 0.5 + wider * (cue.expected - 0.5);
    }
    if (!cue.stretch && RatingScale.isAtAnEnd(cue.said)) {
      cue.said += Math.copySign(OpeningMoments.OVERSHOOT * beyond, cue.said - 0.5);
    }
    if (!late && cue.reach > 0) {
      double next = heardAt + 1 < rows() && filled.follows(heardAt + 1) ? filled.mean(heardAt + 1, noise) - filled.mean(heardAt, noise) : 0;
    cue.heard += start.echo() * next - start.lean() * (cue.heard - topicMean);
    cue.heardVariance = start.lag() * filled.concentration[heardAt];
}
  }

  /** Mixes what was recorded with what is filled in, as far as silent neighbours are heard. */
  private void hear(Population population, int row, double topicMean, Cue cue) {
    double noise = population.variances().noise() + reading.scale().variance();
    if (!filled.has(row)) {
      cue.heard = topicMean;
      cue.heardVariance = 0;
      cue.reach = 0;
      return;
    }
    Population.Silence silence = population.silence();
    cue.heard = filled.mean(row, noise);
    cue.heardVariance = filled.variance(row, noise);
    cue.reach = 1;
    if (filled == recorded) {
      return;
    }
    if (gaps.isNeeded()) {
      double absent = gaps.absent(row);
      double present = 1 - absent;
      double concentration = gaps.concentration(row);
      cue.heard += absent * (topicMean - cue.heard) + silence.fading() * gaps.leaversToward(row, topicMean);
      cue.heardVariance =
          present * present * (cue.heardVariance + silence.variance() * (concentration - gaps.fresh(row)))
              + absent * present * concentration * reading.openings().variance();
    }
    if (recorded.has(row)) {
      double share = 1 - silence.heard();
      cue.heard += share * (recorded.mean(row, noise) - cue.heard);
      cue.heardVariance += share * (recorded.variance(row, noise) - cue.heardVariance);
    } else {
      cue.reach = silence.heard();
    }
  }
}
