package suasion.fit;

import java.io.Serializable;
import suasion.fit.estimate.MoveWeights;
import suasion.fit.estimate.PopulationSearch;
import suasion.fit.statistics.UnitGaussian;

/**
 * How far the written values follow the model, and not one resistance and inertia for all.
 *
 * <p>Where the data say next to nothing of individuals, telling noise from inertia rests on the
 * model's assumptions alone, and values far apart explain the data almost equally well. The same
 * holds where the model predicts worse than common values. Held-out observations then choose how
 * far to follow it.
 */
record CommonBlend(MoveWeights common, double share) implements Serializable {
  static final CommonBlend MODEL_ALONE = new CommonBlend(MoveWeights.NOBODY_CHANGES, 1);

  private static final double CLEARLY_WORSE = 1.01;

  static CommonBlend choose(PopulationSearch.FittedPopulation trained, Validation validation) {
    MoveWeights common = validation.seen().oneResistanceAndInertia();
    CrossProducts held = validation.held();
    // A typical agent's moves say less than that its resistance lies between 0 and 1.
    boolean weak =
        trained.information() < 1 / UnitGaussian.UNIFORM_VARIANCE
            && trained.spread().reliability() < Evidence.CommonTraits.LEAST_RELIABILITY;
    boolean doubted =
        (weak && held.error(common, 1) > held.error(common))
            || held.filteredError()
                > CLEARLY_WORSE * held.error(common) + PopulationSearch.LEAST_NOISE;
    return doubted ? new CommonBlend(common, held.bestShare(common)) : MODEL_ALONE;
  }

  boolean followsModel() {
    return share == 1;
  }

  MoveWeights apply(MoveWeights fitted) {
    return followsModel() ? fitted : common.toward(fitted, share);
  }
}
