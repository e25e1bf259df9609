/**
 * The equilibrium and its adjoint, by BiCG. Imports {@code block} and the seam in {@code engine},
 * and nothing of Spark.
 */
@NullMarked
package suasion.solve;

import org.jspecify.annotations.NullMarked;
