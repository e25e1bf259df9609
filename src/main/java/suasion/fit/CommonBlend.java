package suasion.fit;

import java.io.Serializable;
import suasion.fit.estimate.MoveWeights;
import suasion.fit.estimate.Population;
import suasion.fit.estimate.PopulationSearch;

/**
 * How far the written values follow the model, and not one resistance and inertia for all.
 *
 * <p>Where those predict held-out opinions better than the model does, the model does not suit the
 * data. The held-out opinions then choose how far to follow it. The common values take first
 * opinions for innate ones, so they are no alternative where opinions had mostly settled.
 */
record CommonBlend(MoveWeights common, double share) implements Serializable {
  static final CommonBlend MODEL_ALONE = new CommonBlend(MoveWeights.NOBODY_CHANGES, 1);

  /** The share of the error that a blend must remove. */
  private static final double LEAST_GAIN = 0.002;

  /** The square of three standard errors. */
  private static final double BEYOND_CHANCE = 9;

  static CommonBlend choose(Population.Beginning start, Validation validation) {
    MoveWeights common = validation.seen().oneResistanceAndInertia();
    CrossProducts held = validation.held();
    double share = held.bestShare(common);
    double gain = Math.log((held.error(common, 1) + PopulationSearch.LEAST_NOISE) / (held.error(common, share) + PopulationSearch.LEAST_NOISE));
    return start.settled() < 0.5 && gain > LEAST_GAIN && 2 * held.count() * gain > BEYOND_CHANCE ? new CommonBlend(common, share) : MODEL_ALONE;
  }

  boolean followsModel() {
    return share == 1;
  }

  MoveWeights apply(MoveWeights fitted) {
    return followsModel() ? fitted : common.toward(fitted, share);
  }
}
