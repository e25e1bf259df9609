package suasion.fit.estimate;

import java.io.Serializable;
import suasion.fit.statistics.UnitGaussian;

/**
 * What all agents share in the hierarchical model. Opinions are scaled to lie between 0 and 1, and
 * c is the topic's mean. The change is the next one in what is heard.
 *
 * <pre>
 *   start    x  = α s + (1 − α) g + offset, where g is what the agent had been hearing
 *            g  = x + settled × (heard − lean × (heard − c) + echo × change + lag − x)
 *   move     x' = m x + (1 − m)(α s + (1 − α) heard) + shock
 *   said     y  = x + noise, rounded to the scale if there is one
 * </pre>
 *
 * @param resistance the distribution of α among the agents
 * @param inertia the mean of m
 * @param inertiaVariance its variance among the agents
 * @param tail how far errors are from normal. Without a coarse scale, each agent scales their
 *     variances by a factor whose inverse is gamma distributed, with 1 / tail degrees of freedom.
 *     With one, this share of the answers is given at random
 */
public record Population(
    UnitGaussian resistance,
    double inertia,
    double inertiaVariance,
    Beginning start,
    Silence silence,
    Variances variances,
    double tail)
    implements Serializable {
  /**
   * How an agent's first opinion on a topic comes about.
   *
   * @param settled 0 where people start from their innate opinions, and 1 at their equilibrium
   * @param settledIfLate the share of the remaining way that one who is first seen late has gone
   * @param lean how much nearer to the topic's mean the neighbours were before; below 0 if opinions
   *     were still converging
   * @param echo how far the next change in what is heard undoes the one before the start
   * @param lag the variance that those two leave, for an agent with one neighbour
   * @param offset the variance of the part of a first opinion that passes
   * @param hidden that of the part of an innate opinion that the first one does not show
   */
  public record Beginning(
      double settled,
      double settledIfLate,
      double lean,
      double echo,
      double lag,
      double offset,
      double hidden)
      implements Serializable {}

  /**
   * What neighbours do while nothing of them is recorded.
   *
   * @param heard 0 if only recorded opinions are heard, as on a social network, and 1 if people go
   *     on talking, as in a survey
   * @param fading how far the opinions of those who left go toward the topic's mean
   * @param variance the error in an opinion that is filled in
   */
  public record Silence(double heard, double fading, double variance) implements Serializable {}

  /**
   * The variances of the model's random terms.
   *
   * @param noise in what is said, before rounding: it moves nobody, the speaker included
   * @param shock in a move: it lasts, and is heard
   * @param shockPerGap more of it, for each squared unit between the agent and what it hears
   */
  public record Variances(double noise, double shock, double shockPerGap) implements Serializable {}

  Population with(UnitGaussian other) {
    return new Population(other, inertia, inertiaVariance, start, silence, variances, tail);
  }
}
