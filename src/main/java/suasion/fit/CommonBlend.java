package suasion.fit;

import java.io.Serializable;
import suasion.fit.estimate.MoveWeights;
import suasion.fit.estimate.Population;
import suasion.fit.estimate.PopulationSearch;
import suasion.fit.estimate.SharedModel;

/**
 * How far the written values follow the model, and not one resistance and inertia for all.
 *
 * <p>Where a mixture with their predictions is clearly better than the model's own, the model does
 * not quite suit the data. The held-out opinions then choose how far to follow it. The common
 * values take answers at face value, so they are no alternative on a coarse scale, or where first
 * opinions are not innate ones.
 */
record CommonBlend(MoveWeights common, double share) implements Serializable {
  static final CommonBlend MODEL_ALONE = new CommonBlend(MoveWeights.NOBODY_CHANGES, 1);

  /** The share of the error that a blend must remove, unless the model is the worse of the two. */
  private static final double LEAST_GAIN = 0.005;

  /** The square of three standard errors. */
  private static final double BEYOND_CHANCE = 9;

  static CommonBlend choose(SharedModel model, Validation validation) {
    MoveWeights common = validation.seen().oneResistanceAndInertia();
    CrossProducts held = validation.held();
    double share = held.bestShare(common);
    double gain =
        Math.log(
            (held.error(common, 1) + PopulationSearch.LEAST_NOISE)
                / (held.error(common, share) + PopulationSearch.LEAST_NOISE));
    Population.Beginning start = model.population().start();
    boolean faceValue =
        start.settled() == 0 && start.settledIfLate() < 0.5 && !model.reading().scale().isCoarse();
    boolean better = gain > LEAST_GAIN || held.error(common, 1) > held.error(common);
    return faceValue && better && 2 * held.count() * gain > BEYOND_CHANCE
        ? new CommonBlend(common, share)
        : MODEL_ALONE;
  }

  boolean followsModel() {
    return share == 1;
  }

  MoveWeights apply(MoveWeights fitted) {
    return followsModel() ? fitted : common.toward(fitted, share);
  }
}
