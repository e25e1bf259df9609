package suasion.optimize;

import java.io.Serializable;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.solve.Opinions;

/**
 * Turns either goal, on any scale, into minimising opinions that lie in [0, 1]. The objective in
 * those terms is the <i>loss</i>.
 *
 * @param factor what a unit of opinion adds to the loss
 * @param anchor the end of the scale that the goal points to
 * @param audience the sum of the agents' weights
 */
record Aim(double factor, double anchor, double audience) implements Serializable {

  static Aim of(Goal goal, OpinionRange range, double audience) {
    return goal == Goal.MINIMIZE
        ? new Aim(1 / range.width(), range.low(), audience)
        : new Aim(-1 / range.width(), range.high(), audience);
  }

  double opinion(double value) {
    return factor * (value - anchor);
  }

  double loss(double objective) {
    return factor * (objective - anchor * audience);
  }

  double objective(double loss) {
    return loss / factor + anchor * audience;
  }

  /** A distance between opinions in [0, 1], on the user's scale. */
  double stretch(double distance) {
    return distance / Math.abs(factor);
  }

  double gradient(Opinions opinions, int agent) {
    return factor * opinions.sensitivity(agent);
  }

  /** Whether the goal is served by making this agent firmer, rather than more open. */
  boolean wantsFirmer(Opinions opinions, int agent) {
    return factor * opinions.pull(agent) < 0;
  }
}
