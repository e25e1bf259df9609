package suasion.fit;

import java.io.Serializable;
import suasion.fit.estimate.MoveCoefficients;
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
record CommonBlend(MoveCoefficients common, double share) implements Serializable {
  static final CommonBlend MODEL_ALONE = new CommonBlend(MoveCoefficients.NOBODY_CHANGES, 1);

  /** A share of the error that is worth acting on. */
  private static final double CLEARLY = 0.01;

  /** The square of three standard errors. */
  private static final double BEYOND_CHANCE = 9;

  static CommonBlend choose(SharedModel model, Validation validation) {
    MoveCoefficients common = validation.seen().oneResistanceAndInertia();
    CrossProducts held = validation.held();
    double share = held.bestShare(common);
    double gain =
        Math.log(
            (held.error(common, 1) + PopulationSearch.LEAST_NOISE)
                / (held.error(common, share) + PopulationSearch.LEAST_NOISE));
    Population.Beginning start = model.population().start();
    boolean faceValue =
        start.settled() == 0 && start.settledIfLate() < 0.5 && !model.reading().scale().isCoarse();
    double behind = held.error(common, 1) / held.error(common) - 1;
    // With one topic the common values lean on each agent's own mean, which predicts well whatever
    // its resistance. They then count only where the model fails.
    boolean better =
        model.reading().openings().means().length > 1
            ? gain > CLEARLY || behind > 0
            : behind > CLEARLY;
    return faceValue && better && 2 * held.count() * gain > BEYOND_CHANCE
        ? new CommonBlend(common, share)
        : MODEL_ALONE;
  }

  MoveCoefficients apply(MoveCoefficients fitted) {
    return share == 1 ? fitted : common.toward(fitted, share);
  }
}
