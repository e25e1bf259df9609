package suasion.optimize.progress;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import suasion.optimize.StopReason;

/** A method's line to the outside: where it reports iterations, and learns of its limits. */
public interface Tracker {

  /** Reports an iteration. The current plan must be the one that it reached. */
  void record(double loss, double step);

  /**
   * The limit that has been reached, or {@link StopReason#CONVERGED} if none has. Counts a step.
   */
  StopReason limit();

  default boolean exhausted() {
    return limit() != StopReason.CONVERGED;
  }

  /** The last step of the run that this one continues. */
  default Optional<Double> resumedStep() {
    return Optional.empty();
  }

  /**
   * The limit that has been reached by work which is not recorded. Each call counts as a step, and
   * a plan has only so many, so a loop that asks before each turn is sure to end.
   *
   * @param share of the time limit that the work may use
   */
  StopReason limit(double share);

  /** For work that serves something else: it is not recorded, and may use a share of the time. */
  default Tracker unrecorded(double share) {
    return new Delegate(this, (loss, step) -> {}, () -> limit(share), share);
  }

  /** For work on a stand-in of the objective: it records the true loss in place of its own. */
  default Tracker reporting(DoubleSupplier trueLoss) {
    return new Delegate(this, (loss, step) -> record(trueLoss.getAsDouble(), step), this::limit, 1);
  }

  /** A tracker that may use a share of another's time. */
  record Delegate(
      Tracker clock,
      BiConsumer<Double, Double> recorder,
      Supplier<StopReason> limits,
      double timeShare)
      implements Tracker {
    @Override
    public void record(double loss, double step) {
      recorder.accept(loss, step);
    }

    @Override
    public StopReason limit() {
      return limits.get();
    }

    @Override
    public StopReason limit(double share) {
      return clock.limit(share * timeShare);
    }
  }
}
