package suasion.fit.estimate;

import org.jspecify.annotations.Nullable;
import suasion.fit.history.FilledIn;
import suasion.fit.history.FirstOpinions;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.history.Series;

/**
 * What one agent heard, with its neighbours' noise filtered out. Left in, that noise would look
 * like changes that the agent ignored, and so like resistance. Rows are counted from the agent's
 * first.
 *
 * <p>By Tweedie's formula, the expected noise in a series is the noise's covariance times the
 * gradient of minus the series' log density. A {@link HeardDrift} gives that density, whatever the
 * size of the noise. So the gradient is taken once, and serves every size that a search tries.
 */
final class HeardSeries {
  /** NaN for a row that is held out, or at which nothing is heard. */
  private final double[] value;

  private final double[] concentration;

  /** The part of the last row's noise that this row repeats, from neighbours who kept silent. */
  private final double[] kept;

  /** The expected noise in the row, for each unit of variance in one opinion's noise. */
  private final double[] excess;

  /** The curvature of minus the log density along the noise that is new in the row. */
  private final double[] curvature;

  private final Series said;
  private final int agent;
  private final FirstOpinions openings;

  /** One row of the arrays above. Its methods take the variance of one opinion's noise. */
  record NoisyMean(double value, double concentration, double excess, double curvature) {
    /** The expected value without the noise, which cannot be more than the series varies. */
    double cleaned(double noise) {
      return value - excess * (noise * curvature > 1 ? 1 / curvature : noise);
    }

    double variance(double noise) {
      return noise * curvature < 1 ? noise * concentration * (1 - noise * curvature) : 0;
    }
  }

  /** Receives a row's change, with what it is predicted from. */
  interface Changes {
    /**
     * Is called for the rows of a topic in order.
     *
     * @param earlier how many rows of the topic came before
     * @param load the number of times that one opinion's noise variance enters the change
     */
    void accept(int row, int earlier, double change, double[] predictors, double load);
  }

  /** Receives a first opinion and what was heard at that time, both less the topic's mean. */
  interface Openings {
    void accept(double said, double heard, double concentration, boolean atAnEnd);
  }

  HeardSeries(
      Histories histories, int agent, FirstOpinions openings, HoldOut holdOut, boolean fill) {
    this.said = histories.said();
    this.agent = agent;
    this.openings = openings;
    int rows = said.count(agent);
    value = new double[rows];
    concentration = new double[rows];
    kept = new double[rows];
    excess = new double[rows];
    curvature = new double[rows];
    FilledIn filled = histories.filledIn()[agent];
    boolean filling = fill && filled.isNeeded();
    for (int row = 0; row < rows; row++) {
      int at = said.start()[agent] + row;
      // Before a topic's first time there was nothing to hear.
      boolean skipped = holdOut.holds(said, at) || !isLate(row);
      value[row] = skipped ? Double.NaN : filling ? filled.mean(row) : histories.heard()[at];
      concentration[row] = filling ? filled.concentration(row) : histories.concentration()[at];
      double stale = concentration[row] - (filling ? filled.fresh(row) : histories.fresh()[at]);
      kept[row] = follows(row) ? Math.min(1, stale / concentration[row - 1]) : 0;
    }
  }

  private boolean has(int row) {
    return !Double.isNaN(value[row]);
  }

  /** Null where nothing is heard. */
  @Nullable NoisyMean mean(int row) {
    return has(row)
        ? new NoisyMean(value[row], concentration[row], excess[row], curvature[row])
        : null;
  }

  /** Whether a row comes after the first time of its topic. */
  boolean isLate(int row) {
    int at = said.start()[agent] + row;
    return said.time()[at] > openings.times()[said.topic()[at]];
  }

  /** The row that has what is heard at an opening. At a topic's first time, that is the next. */
  int heardAt(int opening) {
    boolean last =
        opening + 1 == value.length || said.opens(agent, said.start()[agent] + opening + 1);
    return isLate(opening) || last ? opening : opening + 1;
  }

  void openings(boolean late, Openings receiver) {
    for (int row = 0, at = said.start()[agent]; row < value.length; row++, at++) {
      if (said.opens(agent, at) && isLate(row) == late && has(heardAt(row))) {
        double mean = openings.means()[said.topic()[at]];
        receiver.accept(
            said.opinion()[at] - mean,
            value[heardAt(row)] - mean,
            concentration[heardAt(row)],
            RatingScale.isAtAnEnd(said.opinion()[at]));
      }
    }
  }

  /** Goes over the rows at which something new was heard. */
  void walk(Changes changes) {
    double[] predictors = new double[HeardDrift.PREDICTORS];
    int earlier = 0;
    double sum = 0;
    int opening = 0;
    for (int row = 0; row < value.length; row++) {
      int at = said.start()[agent] + row;
      opening = said.opens(agent, at) ? at : opening;
      if (!has(row)) {
        continue;
      }
      earlier = follows(row) ? earlier + 1 : 0;
      double topicMean = openings.means()[said.topic()[at]];
      double last = earlier > 0 ? value[row - 1] : topicMean;
      sum = earlier > 0 ? sum + last : 0;
      // What is heard now was said one row ago, in answer to what the agent said before that.
      boolean echoes = earlier > 0 && at - 2 >= opening;
      double renewed = 1 - kept[row];
      predictors[0] = renewed * (topicMean - last);
      predictors[1] = earlier > 0 ? renewed * (sum / earlier - last) : 0;
      predictors[2] = echoes ? renewed * (said.opinion()[at - 2] - last) : 0;
      predictors[3] = predictors[2] * concentration[row];
      predictors[4] = echoes ? renewed * (said.opinion()[at - 2] - said.opinion()[opening]) : 0;
      predictors[5] = renewed;
      double load = added(row) + (earlier > 0 ? renewed * renewed * concentration[row - 1] : 0);
      if (load > 0) {
        changes.accept(row, earlier, value[row] - last, predictors, load);
      }
    }
  }

  /**
   * Finds the noise in each row.
   *
   * @param hindsight whether later rows may tell of earlier ones, which a prediction forbids
   */
  HeardSeries clean(HeardDrift drift, boolean hindsight) {
    int rows = value.length;
    // How a row's surprise depends on the row before it, and on every earlier row.
    double[] onLast = new double[rows];
    double[] onEach = new double[rows];
    walk(
        (row, earlier, change, predictors, load) -> {
          HeardDrift.StageLine line = drift.after(earlier);
          curvature[row] = 1 / line.variance(load);
          excess[row] = (change - line.predict(predictors)) * curvature[row];
          double[] b = line.slopes();
          double renewed = 1 - kept[row];
          onLast[row] =
              renewed * (b[0] + b[1] + (predictors[2] == 0 ? 0 : b[2] + b[3] * concentration[row]))
                  - 1;
          onEach[row] = earlier > 0 ? -renewed * b[1] / earlier : 0;
        });
    double nextScore = 0;
    double nextCurvature = 0;
    double laterScores = 0;
    double laterCurvatures = 0;
    for (int row = rows - 1; row >= 0 && hindsight; row--) {
      double score = excess[row];
      double precision = curvature[row];
      excess[row] += nextScore + laterScores;
      curvature[row] += nextCurvature + laterCurvatures;
      // Noise that the next row repeats answers for that row's gradient too.
      excess[row] += row + 1 < rows ? kept[row + 1] * excess[row + 1] : 0;
      boolean follows = follows(row);
      nextScore = follows ? onLast[row] * score : 0;
      laterScores = follows ? laterScores + onEach[row] * score : 0;
      laterCurvatures = follows ? laterCurvatures + onEach[row] * onEach[row] * precision : 0;
      double onNext = onLast[row] + kept[row];
      nextCurvature = follows ? onNext * (onNext + 2 * onEach[row]) * precision : 0;
    }
    for (int row = 0; row < rows; row++) {
      if (has(row)) {
        excess[row] = added(row) * excess[row] + (follows(row) ? kept[row] * excess[row - 1] : 0);
        curvature[row] *= added(row);
      }
    }
    return this;
  }

  /** Whether this row and the one before it are of one topic, and both have values. */
  boolean follows(int row) {
    return !said.opens(agent, said.start()[agent] + row) && has(row) && has(row - 1);
  }

  /** The variance of the noise that is new in a row, over that of one opinion. */
  private double added(int row) {
    double repeated = kept[row] > 0 ? kept[row] * kept[row] * concentration[row - 1] : 0;
    return Math.max(0, concentration[row] - repeated);
  }
}
