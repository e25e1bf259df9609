package suasion.solve;

import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Totals;
import suasion.engine.Vectors;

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

  /** The adjoint's right side w, where it is not the audience. See {@link RightSides}. */
  public static final Field WEIGHTS = new Field("adjoint weights", 1);

  /** The pair (z, x). */
  static final Field SOLUTION = new Field("solution", 2);

  /** The pair (W z, Wᵀx). It does not depend on α, so a new α has its residual without a sweep. */
  static final Field IMAGE = new Field("image", 2);

  /** The search direction. Between solves, free for others to use. */
  public static final Field DIRECTION = new Field("direction", 2);

  /** The direction's image. Between solves, free for others to use. */
  public static final Field PRODUCT = new Field("product", 2);

  private SolverVectors() {}

  /** The second half of a sweep that only multiplies, into {@link #PRODUCT}. */
  public static void multiply(Block block, Vectors vectors, Totals unused) {
    block.multiply(vectors.exchanged(), vectors.get(PRODUCT), block.from(), block.to());
  }
}
