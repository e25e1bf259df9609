package suasion.optimize.objective;

import suasion.engine.Field;

/** A plan with its solution, to go back to in one sweep. It takes 24 bytes an agent. */
public final class Bookmark {
  private final Problem problem;
  private final Field plan;
  private final Runnable solution;

  /** Marks the current plan. It overwrites an earlier bookmark of the same name. */
  public Bookmark(Problem problem, String name) {
    this.problem = problem;
    this.plan = new Field(name + " plan", 1);
    problem.store(plan);
    this.solution = problem.solver().save(new Field(name + " solution", 2));
  }

  /** A curved objective's adjoint gets its right side anew, so it must then be proved again. */
  public void goBack() {
    problem.restore(plan);
    solution.run();
    problem.followSlope();
  }
}
