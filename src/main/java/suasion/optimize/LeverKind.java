package suasion.optimize;

import suasion.optimize.lever.OpinionLever;
import suasion.optimize.lever.ResistanceLever;
import suasion.optimize.problem.Lever;

/** What a plan changes. */
public enum LeverKind {
  /** How firmly agents hold to their innate opinions. */
  RESISTANCE,
  /** The innate opinions themselves. */
  OPINION;

  /** Whether it moves innate opinions, and not resistances. */
  public boolean movesOpinions() {
    return this == OPINION;
  }

  Lever create() {
    return switch (this) {
      case RESISTANCE -> new ResistanceLever();
      case OPINION -> new OpinionLever();
    };
  }
}
