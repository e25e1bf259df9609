package suasion.fit.estimate;

import suasion.fit.statistics.GridDensity;
import suasion.fit.statistics.Likelihood;

/**
 * One agent's prediction errors near given values of its resistance α and inertia m, which tell
 * where its posterior lies. It holds weighted sums over the moves of the error e and the
 * prediction's derivatives a and m.
 */
final class Linearisation {
  private final Population population;

  /** Those of the agents' factors on the variances. */
  private final double freedom;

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

  /** The posterior of m at one α: the step to its peak, and its curvature there. */
  record Slice(double step, double precision) {}

  Linearisation(Population population, double freedom) {
    this.population = population;
    this.freedom = freedom;
  }

  void clear() {
    moves = 0;
    ee = 0;
    ea = 0;
    em = 0;
    aa = 0;
    am = 0;
    mm = 0;
  }

  void add(double e, double a, double m, double weight) {
    moves++;
    ee += weight * e * e;
    ea += weight * e * a;
    em += weight * e * m;
    aa += weight * a * a;
    am += weight * a * m;
    mm += weight * m * m;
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
        (freedom + moves)
            / (freedom + Math.max(0, misfit) + Math.max(0, ownAlpha + ownInertia) / before);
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

  Slice sliceAt(double resistance) {
    double da = resistance - alpha;
    double bend = da / (1 - inertia);
    double pull = inertiaPull() - steadiness * (da * am + bend * (ea - da * aa));
    double own = steadiness * (mm + bend * (bend * aa - 2 * am));
    double precision = (own > 0 ? own : 0) + 1 / population.inertiaVariance();
    return new Slice(bounded(pull / precision), precision);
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
