package suasion.optimize;

import java.util.Optional;

/** How a plan is found. */
public enum Method {
  /**
   * Projected gradient with loose solves; batches for norm 0; exact for the largest-change norm.
   */
  DEFAULT,
  /** Algorithms 1 and 2 of Marumo et al., as published. */
  PAPER,
  /** From the unbudgeted optimum, resets the least sensitive agent until the budget holds. */
  GRADIENT_CHAN,
  /** From the initial resistances, moves the most sensitive agent while the budget holds. */
  GRADIENT_INIT,
  /** From the unbudgeted optimum, resets the agents least listened to until the budget holds. */
  COLUMN_SUM,
  /** The gradient greedy of Abebe et al., for norm 0. */
  GREEDY;

  /** Whether it can work with a budget in this norm. */
  public boolean supports(double norm) {
    return this == GREEDY ? norm == 0 : this != PAPER || norm > 0;
  }

  /** Where it starts by definition, or empty if the user may choose. */
  public Optional<Start> fixedStart() {
    return switch (this) {
      case DEFAULT, PAPER -> Optional.empty();
      case GRADIENT_CHAN, COLUMN_SUM -> Optional.of(Start.UNBUDGETED);
      case GRADIENT_INIT, GREEDY -> Optional.of(Start.INITIAL);
    };
  }
}
