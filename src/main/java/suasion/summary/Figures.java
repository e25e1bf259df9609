package suasion.summary;

import suasion.fit.FitVerdict;
import suasion.optimize.StopReason;

/** A record whose components are keys at the top level of summary.json. */
public interface Figures {
  /** The figures of a command that adds none of its own. */
  record None() implements Figures {}

  /** The figures of a command that solves for the equilibrium. */
  interface Solved extends Figures {
    long sweeps();

    StopReason stopReason();
  }

  /** False if a limit ended the run. */
  default boolean converged() {
    return true;
  }

  /** True if the run was given a target, and its plan falls short of it. */
  default boolean missesTarget() {
    return false;
  }

  /** The figures of a fit, which say whether to plan on it. */
  interface Judged extends Figures {
    String verdict();

    FitVerdict.Advice advice();
  }
}
