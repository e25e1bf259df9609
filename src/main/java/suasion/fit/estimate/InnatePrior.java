package suasion.fit.estimate;

/**
 * What it says of an agent that innate opinions vary no more among the resistant than among others.
 *
 * <p>A {@link KalmanFilter} expects the same first opinions of everyone. But once opinions have
 * moved, those who stand far from their neighbours must be resistant. So the filter's belief in the
 * pull u = α s is weighted anew, by a prior in which s is independent of α. That prior has the
 * moments which the filter's own has over the whole population.
 *
 * <p>The population is fitted without this. It would take the shape of the first opinions, which is
 * far from normal, for news about the mean resistance.
 */
final class InnatePrior {
  /** No opinions between 0 and 1 vary more. */
  private static final double MOST_SPREAD = 0.25;

  /** At the population's mean resistance, less and plus one standard deviation. */
  private final KalmanFilter low;

  private final KalmanFilter high;

  private double mean;
  private double spread;
  private boolean moved;

  /** The innate opinion's posterior at the last filter that was weighed. */
  double innate;

  double innateVariance;

  InnatePrior(Population population, RatingScale scale) {
    var moments = population.resistance().moments();
    low = new KalmanFilter(population, scale, false);
    high = new KalmanFilter(population, scale, false);
    low.assume(moments.mean() - Math.sqrt(moments.variance()), 0);
    high.assume(moments.mean() + Math.sqrt(moments.variance()), 0);
  }

  /** Turns to a topic. The means over α are of quadratics, for which two points are exact. */
  void open(Cue cue) {
    moved = cue.reach > 0;
    if (moved) {
      low.open(cue);
      high.open(cue);
      mean = Math.max(0, Math.min(1, (low.pull + high.pull) / (low.resistance + high.resistance)));
      double squares = low.resistance * low.resistance + high.resistance * high.resistance;
      spread = Math.min(MOST_SPREAD, (square(low) + square(high)) / squares);
    }
  }

  /** Takes a filter at the end of the topic, and returns the logarithm of its new weight. */
  double weigh(KalmanFilter filter) {
    double alpha = filter.resistance;
    if (!moved) {
      innate = filter.pull / alpha;
      innateVariance = Math.max(0, filter.pullVariance) / (alpha * alpha);
      return 0;
    }
    // All that the topic's rows say of the pull, as one measurement with its variance.
    double learnt = Math.max(1e-6, 1 - filter.pullVariance / filter.firstPullVariance);
    double away = (filter.pull - filter.firstPull) / learnt;
    double error = Math.max(0, filter.pullVariance) / learnt;
    double miss = filter.firstPull + away - alpha * mean;
    double total = alpha * alpha * spread + error;
    double before = filter.firstPullVariance + error;
    innate = mean + alpha * spread * miss / total;
    innateVariance = spread * error / total;
    return (Math.log(before / total) + away * away / before - miss * miss / total) / 2;
  }

  private double square(KalmanFilter filter) {
    double away = filter.pull - filter.resistance * mean;
    return filter.pullVariance + away * away;
  }
}
