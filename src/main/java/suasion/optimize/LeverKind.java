package suasion.optimize;

import suasion.optimize.objective.Lever;
import suasion.optimize.objective.OpinionLever;
import suasion.optimize.objective.ResistanceLever;
import suasion.solve.SolverVectors;

/** What a plan changes. */
public enum LeverKind {
  /** How firmly agents hold to their innate opinions. */
  RESISTANCE,
  /** The innate opinions themselves. */
  OPINION;

  /** Whether it moves innate opinions, and not resistances. */
  public boolean movesOpinions() {
    return create().field().equals(SolverVectors.INNATE);
  }

  Lever create() {
    return switch (this) {
      case RESISTANCE -> new ResistanceLever();
      case OPINION -> new OpinionLever();
    };
  }
}
