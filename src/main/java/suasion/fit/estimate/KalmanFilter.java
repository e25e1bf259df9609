package suasion.fit.estimate;

import suasion.fit.statistics.NormalTable;

/**
 * A Kalman filter for one agent, at given values of its resistance and inertia. The state is the
 * current opinion x and the pull u = α s of the innate one; {@link Population} has the equations.
 *
 * <p>An answer on a coarse scale, or at an end of the range, says only that x plus noise lay in
 * some stretch. The state then takes the mean and variance that it has given that (assumed-density
 * filtering). So an answer that is repeated is no sign of an opinion that stood still to the last
 * digit.
 */
final class KalmanFilter {
  /** That of an answer at an end of the range, however far off it is. */
  private static final double LEAST_PROBABILITY = 1e-4;

  private final double noise;

  /** If not, every answer is taken as a point, and rounding as more noise. */
  private final boolean exact;

  private final double attentive;

  /** The probability of any one answer that is given at random. */
  private final double careless;

  double resistance;
  double inertia;
  double pull;
  double pullVariance;
  private double opinion;
  private double opinionVariance;
  private double covariance;

  /** What was expected of the pull before the topic's first opinion. */
  double firstPull;

  double firstPullVariance;

  /** What the last row was expected to say. */
  double predicted;

  /** The inverse of that prediction's variance. */
  double precision;

  /** The squared errors of the later opinions, in standard deviations. */
  double squares;

  /** The square of their likelihood's other factors is {@code product × exp(logProduct)}. */
  private double product;

  private double logProduct;

  KalmanFilter(Population population, RatingScale scale, boolean exact) {
    this.exact = exact;
    noise = population.variances().noise() + (exact && scale.isCoarse() ? 0 : scale.variance());
    attentive = scale.isCoarse() ? 1 - population.tail() : 1;
    careless = scale.isCoarse() ? population.tail() / scale.points() : LEAST_PROBABILITY;
  }

  /** Begins anew. */
  void assume(double newResistance, double newInertia) {
    resistance = newResistance;
    inertia = newInertia;
    squares = 0;
    product = 1;
    logProduct = 0;
  }

  /**
   * The log likelihood of the later opinions so far, but for the terms in {@link #squares}, over
   * the root of a divisor.
   */
  double logFactors(double divisor) {
    return (logProduct + Math.log(product / divisor)) / 2;
  }

  void take(Cue cue) {
    if (cue.opens) {
      open(cue);
    } else {
      move(cue);
    }
    predicted = opinion;
    precision = 1 / (opinionVariance + noise);
    double factor = exact && cue.stretch ? observeStretch(cue) : observe(cue);
    product *= cue.opens ? 1 : factor;
    if (product > 1e200 || product < 1e-200) {
      logProduct += Math.log(product);
      product = 1;
    }
  }

  /** Sets the state to what is expected before the first opinion on a topic. */
  void open(Cue cue) {
    double outward = (1 - resistance) * cue.reach;
    double inward = resistance * cue.loyalty + outward;
    opinion = cue.expected;
    opinionVariance = cue.spread + cue.shock;
    covariance = inward * cue.spread;
    pull = resistance * cue.base + inward * opinion - outward * cue.heard;
    pullVariance =
        inward * covariance
            + outward * outward * cue.heardVariance
            + resistance * resistance * cue.hidden;
    firstPull = pull;
    firstPullVariance = pullVariance;
  }

  /** As far as an agent hears nobody, it hears itself. */
  private void move(Cue cue) {
    double inward = 1 - inertia;
    double open = inward * (1 - resistance);
    double outward = open * cue.reach;
    double own = inertia + open - outward;
    double next = own * covariance + inward * pullVariance;
    double carried = own * (own * opinionVariance + inward * covariance) + inward * next;
    opinion = own * opinion + inward * pull + outward * cue.heard;
    opinionVariance =
        (carried > 0 ? carried : 0) + outward * outward * cue.heardVariance + cue.shock;
    covariance = next;
  }

  /** This and the next return the square of the row's factor in the likelihood. */
  private double observe(Cue cue) {
    double error = cue.said - opinion;
    squares += cue.opens ? 0 : error * error * precision;
    update(error * precision, precision, noise * precision);
    return precision;
  }

  private double observeStretch(Cue cue) {
    double root = Math.sqrt(precision);
    double from = NormalTable.clamp((cue.from - opinion) * root);
    double to = NormalTable.clamp((cue.to - opinion) * root);
    double probability = attentive * (NormalTable.below(to) - NormalTable.below(from)) + careless;
    double atFrom = NormalTable.density(from);
    double atTo = NormalTable.density(to);
    double scale = attentive * root / probability;
    double slope = scale * (atFrom - atTo);
    double curvature = slope * slope + scale * root * (to * atTo - from * atFrom);
    update(slope, curvature, 1 - opinionVariance * curvature);
    return probability * probability;
  }

  /**
   * From the slope and curvature of the answer's log probability in the predicted opinion.
   *
   * @param remaining the share of the opinion's variance that is left
   */
  private void update(double slope, double curvature, double remaining) {
    opinion += opinionVariance * slope;
    pull += covariance * slope;
    pullVariance -= covariance * covariance * curvature;
    covariance *= remaining;
    opinionVariance *= remaining;
  }
}
