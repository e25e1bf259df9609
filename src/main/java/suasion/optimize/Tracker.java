package suasion.optimize;

import java.util.Optional;

/** A method's line to the outside: where it reports iterations, and learns of its limits. */
interface Tracker {

  /** Reports an iteration. The current plan must be the one that it reached. */
  void record(double loss, double step);

  /** The limit that has been reached, or {@link StopReason#CONVERGED} if none has. */
  StopReason limit();

  default boolean exhausted() {
    return limit() != StopReason.CONVERGED;
  }

  /** The last step of the run that this one continues. */
  default Optional<Double> resumedStep() {
    return Optional.empty();
  }

  /** For work that is part of something else: no limits and no record. */
  static Tracker silent() {
    return new Tracker() {
      @Override
      public void record(double loss, double step) {}

      @Override
      public StopReason limit() {
        return StopReason.CONVERGED;
      }
    };
  }
}
