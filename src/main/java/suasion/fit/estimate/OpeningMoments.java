package suasion.fit.estimate;

import java.io.Serializable;
import java.util.List;

/**
 * How first opinions vary with what is heard at that time, both less the topic's mean.
 *
 * @param heard the mean square of what is heard
 * @param product the mean product of the two
 * @param said the mean square of first opinions
 * @param concentration the mean part of one opinion's noise in what is heard
 * @param atEnds the share of first opinions that lie at an end of the range
 * @param distanceOfEnds that share times their mean distance from the topic's mean
 */
record OpeningMoments(
    double heard,
    double product,
    double said,
    double concentration,
    double atEnds,
    double distanceOfEnds)
    implements Serializable {
  /**
   * Where opinions are evenly spread, those that noise carries past an end of the range lie this
   * many of its standard deviations beyond it on average, and two thirds of its variance in mean
   * square.
   */
  static final double OVERSHOOT = Math.sqrt(Math.PI / 8);

  /**
   * Of the first opinions that come after their topic's first time, or of the others.
   *
   * @param variance that of all first opinions
   */
  static OpeningMoments of(List<HeardSeries> sample, boolean late, double variance) {
    // A few more agents, who are unlike their neighbours, keep a handful from deciding the slope.
    double[] sums = {5, 5 * variance, 0, 5 * variance, 0, 0, 0};
    for (HeardSeries series : sample) {
      series.openings(
          late,
          (said, heard, concentration, atAnEnd) -> {
            sums[0]++;
            sums[1] += heard * heard;
            sums[2] += heard * said;
            sums[3] += said * said;
            sums[4] += concentration;
            sums[5] += atAnEnd ? 1 : 0;
            sums[6] += atAnEnd ? Math.abs(said) : 0;
          });
    }
    return new OpeningMoments(
        sums[1] / sums[0],
        sums[2] / sums[0],
        sums[3] / sums[0],
        sums[4] / sums[0],
        sums[5] / sums[0],
        sums[6] / sums[0]);
  }

  /** Whether there are any such opinions. */
  boolean exists() {
    return concentration > 0;
  }

  /** That of first opinions on what is heard, without noise of the given variance. */
  double slope(double noise) {
    return Math.max(-1, Math.min(1, product / Math.max(heard / 10, heard - noise * concentration)));
  }

  /**
   * The variance that is left beside that slope and the given one, bent to stay above zero.
   *
   * @param cutNoise the standard deviation of the noise that the ends of the range cut short
   */
  double rest(double slope, double explained, double cutNoise) {
    double cut = 2 * OVERSHOOT * cutNoise * distanceOfEnds + 2 * cutNoise * cutNoise * atEnds / 3;
    double excess = said + cut - slope * product - explained;
    return (excess + Math.sqrt(excess * excess + said * said / 400)) / 2;
  }
}
