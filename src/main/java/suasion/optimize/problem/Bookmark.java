package suasion.optimize.problem;

import suasion.engine.Field;
import suasion.engine.Loan;

/** A plan with its solution, to go back to in one sweep. It takes 24 bytes an agent. */
public final class Bookmark implements AutoCloseable {
  private final Problem problem;
  private final Loan loan;
  private final Field plan;
  private final Runnable solution;

  /** Marks the current plan. Bookmarks of one name share their vectors, so one may be open. */
  public Bookmark(Problem problem, String name) {
    this.problem = problem;
    this.loan = problem.engine().loan("a bookmark");
    this.plan = loan.borrow(problem.perVariable(name + " plan"));
    problem.store(plan);
    this.solution = problem.solver().save(loan.borrow(new Field(name + " solution", 2)));
  }

  /** A curved objective's adjoint gets its right side anew, so it must then be proved again. */
  public void goBack() {
    problem.restore(plan);
    solution.run();
    problem.followSlope();
  }

  @Override
  public void close() {
    loan.close();
  }
}
