package suasion.fit.estimate;

import suasion.fit.statistics.GridDensity;

/**
 * What is believed of an agent, given the population.
 *
 * @param information one over the variance that its own moves leave in its resistance
 * @param inertia its mean
 * @param innate the mean of its innate opinion on one topic
 * @param innateSlope that of the innate opinion's regression on the resistance
 * @param innateVariance what the regression leaves
 */
public record Posterior(
    GridDensity resistance,
    double mean,
    double variance,
    double information,
    double inertia,
    double innate,
    double innateSlope,
    double innateVariance) {}
