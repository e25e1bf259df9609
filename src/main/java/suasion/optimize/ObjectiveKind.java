package suasion.optimize;

import suasion.model.OpinionRange;
import suasion.optimize.objective.Disagreement;
import suasion.optimize.objective.Polarization;
import suasion.optimize.objective.PolarizationDisagreement;
import suasion.optimize.objective.Support;
import suasion.optimize.problem.Mean;
import suasion.optimize.problem.Objective;

/** What a plan moves. Here z is a settled opinion, and w an agent's audience. */
public enum ObjectiveKind {
  /** Σ w z. */
  MEAN,
  /** Σ w (z - z̄)², where z̄ is the mean of z under w. */
  POLARIZATION,
  /** The sum over the edges of the weight times the squared difference of opinion. */
  DISAGREEMENT,
  /** The sum of the two. */
  POLARIZATION_DISAGREEMENT,
  /** Σ w over the agents whose z is above the threshold. */
  SUPPORT;

  Objective create(OpinionRange range, double threshold) {
    double centre = range.low() + range.width() / 2;
    return switch (this) {
      case MEAN -> new Mean();
      case POLARIZATION -> new Polarization(centre);
      case DISAGREEMENT -> new Disagreement(centre);
      case POLARIZATION_DISAGREEMENT -> new PolarizationDisagreement(centre);
      case SUPPORT -> new Support(threshold);
    };
  }
}
