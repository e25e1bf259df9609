package suasion.fit.estimate;

import suasion.fit.statistics.GridDensity;
import suasion.fit.statistics.Interval;
import suasion.fit.statistics.Likelihood;
import suasion.fit.statistics.UnitGaussian;

/**
 * One agent's prediction errors near given values of its resistance α and inertia m, and the
 * posterior that follows from them. It holds weighted sums over the moves of the error e and the
 * prediction's derivatives a and m.
 */
final class Linearisation {
  /** The fall in the normal approximation's log density within which the long tail is sought. */
  private static final double FAR = 24;

  private final Population population;

  /** The values at which the sums are taken. */
  double alpha;

  double inertia;

  /** The inverse of the agent's own factor on the variances. */
  double steadiness;

  int moves;
  private double ee;
  private double ea;
  private double em;
  private double aa;
  private double am;
  private double mm;

  /** The product of the weights is {@code weights × exp(logWeights)}. */
  private double weights;

  private double logWeights;

  /** The posterior of m at one α: the step to its peak, and its log and curvature there. */
  private record Slice(double step, double logTop, double precision) {}

  Linearisation(Population population) {
    this.population = population;
  }

  void clear() {
    moves = 0;
    ee = 0;
    ea = 0;
    em = 0;
    aa = 0;
    am = 0;
    mm = 0;
    weights = 1;
    logWeights = 0;
  }

  void add(double e, double a, double m, double weight) {
    moves++;
    ee += weight * e * e;
    ea += weight * e * a;
    em += weight * e * m;
    aa += weight * a * a;
    am += weight * a * m;
    mm += weight * m * m;
    weights *= weight;
    if (weights > 1e200 || weights < 1e-200) {
      logWeights += Math.log(weights);
      weights = 1;
    }
  }

  /**
   * A Gauss–Newton step toward the mode, which also updates the steadiness. The sums must then be
   * taken anew.
   *
   * @param prior of α, for which a normal one with these moments stands in
   * @return the square of the step, in standard errors
   */
  double improve(GridDensity.Moments prior) {
    double paa = steadiness * aa + 1 / prior.variance();
    double pam = steadiness * am;
    double pmm = inertiaPrecision();
    double reduced = Math.max(1 / prior.variance(), paa - pam * pam / pmm);
    double pull = steadiness * ea + (prior.mean() - alpha) / prior.variance();
    double da = (pull - pam * inertiaPull() / pmm) / reduced;
    double dm = bounded((inertiaPull() - pam * da) / pmm);
    // How far the agent's own data, and not the population, decide each of the two values.
    double ownAlpha = 1 - 1 / (prior.variance() * reduced);
    double ownInertia =
        1 - (1 + pam * pam / (pmm * reduced)) / (pmm * population.inertiaVariance());
    // The data are linear in (1 − m) α rather than in α. Following that curve saves steps.
    double next = alpha + da * (1 + ownAlpha * dm / (1 - inertia - dm));
    if (next < Estimator.LEAST_RESISTANCE || next > 1) {
      next = next > 1 ? 1 : Estimator.LEAST_RESISTANCE;
      dm = sliceAt(next).step();
      da = (next - alpha) * (1 - dm / (1 - inertia));
    }
    double misfit = ee - 2 * (ea * da + em * dm) + aa * da * da + 2 * am * da * dm + mm * dm * dm;
    double before = steadiness;
    steadiness =
        (population.freedom() + moves)
            / (population.freedom()
                + Math.max(0, misfit)
                + Math.max(0, ownAlpha + ownInertia) / before);
    alpha = next;
    inertia += dm;
    double rescaled = (steadiness - before) / (steadiness + before);
    return paa * da * da + 2 * pam * da * dm + pmm * dm * dm + rescaled * rescaled;
  }

  /** What the agent's own moves say of α, in the normal approximation and with m integrated out. */
  Likelihood likelihood() {
    double share = steadiness * am / inertiaPrecision();
    return new Likelihood(
        alpha,
        Math.max(0, steadiness * (aa - share * am)),
        steadiness * ea - share * inertiaPull());
  }

  /**
   * The posterior of α, with m integrated out. Its mass is the likelihood of the agent's moves, up
   * to factors that the data do not enter. The more inertia there may be, the less the moves say of
   * α, so the posterior can have a long tail that a normal density would miss.
   */
  GridDensity posterior(int cells) {
    UnitGaussian prior = population.resistance();
    Interval span = likelihood().times(prior).within(FAR);
    double[] heights = new double[cells];
    double[] precisions = new double[cells];
    double top = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < cells; cell++) {
      double resistance = span.middle(cell, cells);
      Slice slice = sliceAt(resistance);
      heights[cell] = slice.logTop() + prior.logHeight(resistance);
      precisions[cell] = slice.precision() * population.inertiaVariance();
      top = heights[cell] > top ? heights[cell] : top;
    }
    for (int cell = 0; cell < cells; cell++) {
      heights[cell] = Math.exp(heights[cell] - top) / Math.sqrt(precisions[cell]);
    }
    double away = inertia - population.inertia();
    double logHere =
        logWeights
            + Math.log(weights)
            - steadiness * ee
            - away * away / population.inertiaVariance();
    return new GridDensity(span, heights, top + logHere / 2);
  }

  /** The most likely m for a given α. */
  double inertiaAt(double resistance) {
    return inertia + sliceAt(resistance).step();
  }

  private Slice sliceAt(double resistance) {
    double da = resistance - alpha;
    double bend = da / (1 - inertia);
    double pull = inertiaPull() - steadiness * (da * am + bend * (ea - da * aa));
    double own = steadiness * (mm + bend * (bend * aa - 2 * am));
    double precision = (own > 0 ? own : 0) + 1 / population.inertiaVariance();
    double dm = bounded(pull / precision);
    return new Slice(
        dm, steadiness * da * (ea - da * aa / 2) + dm * (pull - dm * precision / 2), precision);
  }

  /** As much of a step in m as its bounds allow. */
  private double bounded(double dm) {
    double room = Estimator.MOST_INERTIA - inertia;
    return dm < -inertia ? -inertia : dm > room ? room : dm;
  }

  private double inertiaPull() {
    return steadiness * em + (population.inertia() - inertia) / population.inertiaVariance();
  }

  private double inertiaPrecision() {
    return steadiness * mm + 1 / population.inertiaVariance();
  }
}
