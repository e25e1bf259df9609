package suasion.fit.estimate;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import suasion.fit.history.Histories;
import suasion.fit.history.HistorySample;
import suasion.fit.statistics.GridDensity;
import suasion.fit.statistics.Interval;
import suasion.fit.statistics.UnitGaussian;

/**
 * Estimates one agent after another, given the population. Not for several threads.
 *
 * <p>The errors of a {@link KalmanFilter}'s predictions are nearly linear in the resistance α and
 * the inertia m, so a few Gauss–Newton steps on a {@link Linearisation} find the stretch of α in
 * which the posterior lies. Then a filter at each of some <i>nodes</i> across that stretch gives
 * the likelihood there, with m integrated out by Laplace's method.
 */
public final class Estimator {
  public static final double LEAST_RESISTANCE = 0.001;
  public static final double MOST_INERTIA = 0.99;

  /** The step of the finite differences. */
  private static final double NUDGE = 1e-5;

  /** A step is the last if its square, in standard errors, is below this. */
  private static final double LAST_STEP = 0.1;

  private static final int MOST_STEPS = 12;

  /** The nodes reach this far down the log density of the posterior's normal approximation. */
  private static final double FALL = 10;

  /** Enough for an interval, and for the likelihood and the mean. */
  private static final int MANY_NODES = 16;

  private static final int FEW_NODES = 7;

  /** As good as infinitely many degrees of freedom. */
  private static final double ALIKE = 1e6;

  /** Where an agent's errors are linearised. */
  record Anchor(double resistance, double inertia, double steadiness) {}

  private final Population population;
  private final HistoryReading reading;
  private final GridDensity.Moments prior;
  private final double freedom;
  private final Linearisation sums;

  /** At the anchor, a little more resistant, and a little more inert. */
  private final KalmanFilter[] probes = new KalmanFilter[3];

  private final KalmanFilter[] nodes;

  private final InnatePrior innatePrior;

  /** By node: the posterior probability, and the innate opinion's mean and variance. */
  private final double[] shares;

  private final double[] innates;
  private final double[] innateVariances;

  /** By node, the inertia's prior variance over its posterior one. */
  private final double[] narrowing;

  /** By the number of points, the constant of Student's distribution; 0 until it is needed. */
  private final double[] gammaTerms = new double[HistorySample.MOST_ROWS_EACH];

  private Cue[] cues = {};
  private int count;

  /** The later opinions that are known as points, and not as stretches. */
  private int points;

  private Interval span = new Interval(0, 1);

  private Estimator(SharedModel model, int nodeCount) {
    population = model.population();
    reading = model.reading();
    prior = population.resistance().moments();
    freedom = reading.scale().isCoarse() ? ALIKE : 1 / population.tail();
    sums = new Linearisation(population, freedom);
    nodes = new KalmanFilter[nodeCount];
    innatePrior = new InnatePrior(population, reading.scale());
    shares = new double[nodeCount];
    narrowing = new double[nodeCount];
    innates = new double[nodeCount];
    innateVariances = new double[nodeCount];
    Arrays.setAll(probes, k -> new KalmanFilter(population, reading.scale(), false));
    Arrays.setAll(nodes, k -> new KalmanFilter(population, reading.scale(), true));
  }

  public static Estimator withIntervals(SharedModel model) {
    return new Estimator(model, MANY_NODES);
  }

  /** A faster one, whose densities are too coarse for intervals. */
  public static Estimator forMeans(SharedModel model) {
    return new Estimator(model, FEW_NODES);
  }

  /** Turns to an agent, and estimates it with its innate opinion on the given topic. */
  public Posterior estimate(Histories histories, int agent, int topic) {
    locate(Course.toFit(histories, agent, reading), typical());
    return posterior(topic);
  }

  /** Writes a prediction of each of the last agent's rows, held out or not, from those before. */
  public void predict(Histories histories, int agent, double[] byRow) {
    RatingScale scale = reading.scale();
    read(Course.toPredict(histories, agent, reading));
    for (int i = 0; i < count; i++) {
      double mean = 0;
      for (int k = 0; k < nodes.length; k++) {
        KalmanFilter node = nodes[k];
        node.take(cues[i]);
        mean +=
            shares[k]
                * (scale.isCoarse()
                    ? scale.expectedAnswer(node.predicted, node.precision)
                    : node.predicted);
      }
      byRow[cues[i].place] = Math.max(0, Math.min(1, mean));
    }
  }

  Anchor typical() {
    return new Anchor(prior.mean(), population.inertia(), 1);
  }

  /** Steps from an anchor to the mode of the agent's posterior. */
  Anchor locate(Course.Row[] course, Anchor from) {
    turnTo(course, from);
    boolean converged = sums.moves == 0;
    for (int step = 1; step < MOST_STEPS && !converged; step++) {
      converged = sums.improve(prior) < LAST_STEP;
      linearise();
    }
    return new Anchor(sums.alpha, sums.inertia, sums.steadiness);
  }

  /**
   * The log likelihood of an agent's later opinions given its first ones, with its own values
   * integrated out, less a constant. The agent must be from a {@link HistorySample}.
   */
  double logLikelihood(Course.Row[] course, Anchor anchor) {
    turnTo(course, anchor);
    placeNodes();
    for (int i = 0; i < count; i++) {
      for (KalmanFilter node : nodes) {
        node.take(cues[i]);
      }
    }
    // The sum over the nodes errs by nearly the same factor for the normal approximation, whose
    // integral is known.
    UnitGaussian rough = sums.likelihood().times(population.resistance());
    double roughSum = 0;
    for (KalmanFilter node : nodes) {
      roughSum += Math.exp(rough.logHeight(node.resistance));
    }
    if (gammaTerms[points] == 0 && points > 0) {
      gammaTerms[points] =
          Gamma.logGamma((freedom + points) / 2)
              - Gamma.logGamma(freedom / 2)
              - points * Math.log(freedom / 2) / 2;
    }
    return weighNodes()
        - Math.log(roughSum)
        + rough.moments().logMass()
        - prior.logMass()
        + gammaTerms[points];
  }

  Posterior posterior(Course.Row[] course, Anchor anchor) {
    turnTo(course, anchor);
    return posterior(0);
  }

  private Posterior posterior(int topic) {
    placeNodes();
    Arrays.fill(innates, reading.openings().means()[topic]);
    Arrays.fill(innateVariances, reading.openings().variance());
    for (int i = 0; i < count; i++) {
      for (KalmanFilter node : nodes) {
        node.take(cues[i]);
      }
      if (cues[i].opens) {
        innatePrior.open(cues[i]);
      }
      for (int k = 0; k < nodes.length && (i + 1 == count || cues[i + 1].opens); k++) {
        shares[k] += innatePrior.weigh(nodes[k]);
        if (cues[i].topic == topic) {
          innates[k] = innatePrior.innate;
          innateVariances[k] = innatePrior.innateVariance;
        }
      }
    }
    weighNodes();
    return moments();
  }

  private Posterior moments() {
    double mean = 0;
    double inertia = 0;
    double innate = 0;
    for (int k = 0; k < nodes.length; k++) {
      mean += shares[k] * nodes[k].resistance;
      inertia += shares[k] * nodes[k].inertia;
      innate += shares[k] * innates[k];
    }
    // A posterior that falls on one node is no narrower than the node's cell.
    double cell = span.width() / nodes.length;
    double variance = 0;
    double covariance = 0;
    double innateVariance = 0;
    for (int k = 0; k < nodes.length; k++) {
      double away = nodes[k].resistance - mean;
      double innateAway = innates[k] - innate;
      variance += shares[k] * away * away;
      covariance += shares[k] * away * innateAway;
      innateVariance += shares[k] * (innateVariances[k] + innateAway * innateAway);
    }
    variance = Math.max(variance, cell * cell / 12);
    double slope = covariance / variance;
    return new Posterior(
        new GridDensity(span, shares.clone()),
        mean,
        variance,
        sums.likelihood().precision(),
        inertia,
        innate,
        slope,
        Math.max(0, innateVariance - slope * covariance));
  }

  private void read(Course.Row[] course) {
    count = course.length;
    if (cues.length < count) {
      cues = new Cue[count];
      Arrays.setAll(cues, i -> new Cue(new SharedModel(population, reading)));
    }
    points = 0;
    for (int i = 0; i < count; i++) {
      cues[i].read(course[i]);
      points += cues[i].opens || cues[i].stretch ? 0 : 1;
    }
  }

  private void turnTo(Course.Row[] course, Anchor anchor) {
    read(course);
    sums.alpha = anchor.resistance();
    sums.inertia = anchor.inertia();
    sums.steadiness = anchor.steadiness();
    linearise();
  }

  private void linearise() {
    probes[0].assume(sums.alpha, sums.inertia);
    probes[1].assume(sums.alpha + NUDGE, sums.inertia);
    probes[2].assume(sums.alpha, sums.inertia + NUDGE);
    sums.clear();
    for (int i = 0; i < count; i++) {
      for (KalmanFilter probe : probes) {
        probe.take(cues[i]);
      }
      if (!cues[i].opens) {
        double predicted = probes[0].predicted;
        sums.add(
            cues[i].said - predicted,
            (probes[1].predicted - predicted) * (1 / NUDGE),
            (probes[2].predicted - predicted) * (1 / NUDGE),
            probes[0].precision);
      }
    }
  }

  /** Starts a filter at each node, and sets its share to the logarithm of its prior. */
  private void placeNodes() {
    span = sums.likelihood().times(population.resistance()).within(FALL);
    for (int k = 0; k < nodes.length; k++) {
      double resistance = span.middle(k, nodes.length);
      Linearisation.Slice slice = sums.sliceAt(resistance);
      nodes[k].assume(resistance, sums.inertia + slice.step());
      double away = nodes[k].inertia - population.inertia();
      shares[k] =
          population.resistance().logHeight(resistance)
              - away * away / population.inertiaVariance() / 2;
      narrowing[k] = slice.precision() * population.inertiaVariance();
    }
  }

  /** Multiplies the likelihoods in, scales the shares to add up to 1, and returns their log sum. */
  private double weighNodes() {
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < nodes.length; k++) {
      shares[k] +=
          nodes[k].logFactors(narrowing[k])
              - (points == 0
                  ? 0
                  : (freedom + points) / 2 * Math.log(1 + nodes[k].squares / freedom));
      top = shares[k] > top ? shares[k] : top;
    }
    double sum = 0;
    for (int k = 0; k < nodes.length; k++) {
      shares[k] = Math.exp(shares[k] - top);
      sum += shares[k];
    }
    for (int k = 0; k < nodes.length; k++) {
      shares[k] /= sum;
    }
    return top + Math.log(sum);
  }
}
