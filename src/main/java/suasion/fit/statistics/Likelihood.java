package suasion.fit.statistics;

/**
 * One agent's log likelihood for its resistance: {@code slope × d − precision × d² / 2}, where d is
 * the distance from {@code near}. Near the top, a sharp likelihood loses no digits.
 */
public record Likelihood(double near, double precision, double slope) {
  public UnitGaussian times(UnitGaussian prior) {
    return new UnitGaussian(
        prior.precision() + precision, prior.slope() + slope + precision * near);
  }

  public double logAt(double resistance) {
    double step = resistance - near;
    return step * (slope - precision * step / 2);
  }

  /** The logarithm of the likelihood's mean under a prior, whose own log mass is given. */
  public double logMean(UnitGaussian prior, double priorLogMass) {
    UnitGaussian posterior = times(prior);
    return logAt(posterior.mode())
        + prior.logHeight(posterior.mode())
        + posterior.moments().logMass()
        - priorLogMass;
  }
}
