package suasion.optimize.problem;

import suasion.engine.Field;

/** The solution at the initial values, against which a finished plan is measured. */
public final class InitialSolution {
  /** Where each agent's opinion settled. */
  public static final Field EQUILIBRIUM = new Field("equilibrium before", 1);

  /** The mean opinion that each agent heard. */
  public static final Field HEARD = new Field("heard before", 1);

  private InitialSolution() {}

  /** Keeps the current solution, which must be the one at the initial values. */
  public static void keep(Problem problem) {
    problem.write(EQUILIBRIUM, (now, i) -> now.opinions().equilibrium(i));
    problem.write(HEARD, (now, i) -> now.opinions().heard(i));
  }
}
