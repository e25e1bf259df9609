package suasion.fit.estimate;

import suasion.fit.statistics.UnitGaussian;

/**
 * What a {@link KalmanFilter} is told of one row under a given population. It does not depend on
 * the agent's resistance or inertia, so all its filters share it.
 */
final class Cue {
  private final Population.Beginning start;
  private final Population.Silence silence;
  private final Population.Variances variances;
  private final HistoryReading reading;
  private final boolean coarse;

  /** The variance of the error in an answer, its rounding included. */
  private final double noise;

  /**
   * How far beyond the range a first answer may truly lie: the deviation of its passing errors,
   * bent so that a search meets no infinite slope at 0.
   */
  private final double beyond;

  int place;
  int topic;
  boolean opens;
  double said;

  /** Whether all that is known is that the opinion, with its noise, lay from here to there. */
  boolean stretch;

  double from;
  double to;

  /** At an opening, what the agent had been hearing before. */
  double heard;

  double heardVariance;

  /** How far what is heard acts on the agent: 1 in a move, and 0 if it hears nobody. */
  double reach;

  /** The variance of what the row adds to the agent's opinion. */
  double shock;

  // The rest is for an opening. These are the opinion's mean and variance without the offset.
  double expected;
  double spread;

  /** The innate opinion of one who has heard nobody is {@code base + loyalty × opinion}. */
  double base;

  double loyalty;

  /** The variance around that. */
  double hidden;

  Cue(SharedModel model) {
    start = model.population().start();
    silence = model.population().silence();
    variances = model.population().variances();
    reading = model.reading();
    coarse = reading.scale().isCoarse();
    noise = variances.noise() + reading.scale().variance();
    double passing = variances.noise() + start.offset();
    beyond = passing / Math.sqrt(passing + variances.shock() / 4);
  }

  void read(Course.Row row) {
    place = row.place();
    topic = row.topic();
    said = row.said();
    opens = Double.isNaN(row.previous());
    stretch = coarse || (!opens && RatingScale.isAtAnEnd(said));
    if (stretch) {
      from = reading.scale().from(said);
      to = reading.scale().to(said);
    }
    heard = row.topicMean();
    heardVariance = 0;
    reach = 0;
    if (row.hearing() != null) {
      hear(row.hearing(), row.topicMean());
    }
    if (opens) {
      open(row);
      return;
    }
    double gap = reach * (row.previous() - heard);
    shock = variances.shock() + variances.shockPerGap() * gap * gap;
    if (row.earliest() && !row.late()) {
      // The opening heard the same, so the error in it cancels as far as opinions had settled.
      heardVariance *= (1 - start.settled()) * (1 - start.settled());
    }
  }

  /** Mixes what was recorded with what is filled in, as far as silent neighbours are heard. */
  private void hear(Course.Hearing hearing, double topicMean) {
    double present = hearing.present();
    HeardSeries.NoisyMean filled = hearing.filled();
    heard =
        present * filled.cleaned(noise)
            + (1 - present) * topicMean
            + silence.fading() * hearing.leavers();
    heardVariance =
        present * present * (filled.variance(noise) + silence.variance() * hearing.guessed())
            + (1 - present) * present * filled.concentration() * reading.openings().variance();
    HeardSeries.NoisyMean recorded = hearing.recorded();
    if (recorded == null) {
      reach = silence.heard();
      return;
    }
    reach = 1;
    heard += (1 - silence.heard()) * (recorded.cleaned(noise) - heard);
    heardVariance += (1 - silence.heard()) * (recorded.variance(noise) - heardVariance);
  }

  private void open(Course.Row row) {
    double moved = row.late() ? start.settledIfLate() : 0;
    OpeningMoments moments = row.late() ? reading.late() : reading.onTime();
    double slope = moments.slope(noise);
    shock = start.offset() + moved * variances.shock();
    expected = row.topicMean() + slope * (heard - row.topicMean());
    spread = moments.rest(slope, noise + shock, coarse ? 0 : beyond);
    hidden = start.hidden() * spread / (start.hidden() + spread);
    loyalty = Math.sqrt(1 - hidden / spread);
    base = (1 - loyalty) * expected;
    Course.Hearing hearing = row.hearing();
    reach = hearing == null ? 0 : start.settled() + moved * (1 - start.settled());
    if (hearing != null && !row.late()) {
      double change =
          row.next() == null ? 0 : row.next().cleaned(noise) - hearing.filled().cleaned(noise);
      heard += start.echo() * change - start.lean() * (heard - row.topicMean());
      heardVariance = start.lag() * hearing.filled().concentration();
    }
    if (coarse) {
      cutOff();
    } else if (RatingScale.isAtAnEnd(said)) {
      said += Math.copySign(OpeningMoments.OVERSHOOT * beyond, said - 0.5);
    }
  }

  /**
   * Cuts the normal prior of a first opinion off at the range. The normal must then be wider than
   * its part within the range, and for evenly spread opinions flat. The power 2.5 approximates
   * that.
   */
  private void cutOff() {
    from = Math.max(from, -beyond);
    to = Math.min(to, 1 + beyond);
    if (reach == 0) {
      double flatness = spread / UnitGaussian.UNIFORM_VARIANCE;
      double wider = 1 / Math.max(0.1, 1 - flatness * flatness * Math.sqrt(flatness));
      spread *= wider;
      expected = 0.5 + wider * (expected - 0.5);
    }
  }
}
