package suasion.solve;

import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Loan;

/**
 * The solver's vectors. With weights W, strengths d and t = (1 - α) / d, the equilibrium z and the
 * adjoint v = w + Wᵀx solve
 *
 * <pre>
 *   z - t∘(W z) = α∘s        x - t∘(Wᵀx) = t∘w
 * </pre>
 *
 * <p>The two systems travel as lanes 0 and 1 of interleaved pairs, so one cache miss serves both.
 */
public final class SolverVectors {
  /** The resistances α. Change them through {@link Solver#change}. */
  public static final Field RESISTANCE = new Field("resistance", 1);

  /** The innate opinions s, once a plan may change them. See {@link RightSides}. */
  public static final Field INNATE = new Field("innate opinion", 1);

  /** The objective's slope w, where it is not the audience. See {@link RightSides}. */
  public static final Field SLOPE = new Field("objective slope", 1);

  /** The pair (z, x). */
  static final Field SOLUTION = new Field("solution", 2);

  /** The pair (W z, Wᵀx). It does not depend on α, so a new α has its residual without a sweep. */
  static final Field IMAGE = new Field("image", 2);

  /** The search direction. A solve borrows it, and others may between solves. */
  static final Field DIRECTION = new Field("direction", 2);

  /** The direction's image, which is shared likewise. */
  static final Field PRODUCT = new Field("product", 2);

  private SolverVectors() {}

  /**
   * A vector of pairs, to be filled with finite values. On the agents it is the solver's direction,
   * so no solve can run while the loan is open.
   */
  public static Field borrowPairs(Loan loan, Domain domain) {
    return loan.borrow(DIRECTION.on(domain));
  }

  /** A second vector of pairs on the agents, on the same terms. */
  public static Field borrowProduct(Loan loan) {
    return loan.borrow(PRODUCT);
  }
}
