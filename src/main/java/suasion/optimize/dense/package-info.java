/**
 * The search of a small problem on the driver, where the inverse of the matrix gives the exact
 * worth of any one change. It may use {@code problem} and {@code budget}.
 */
@NullMarked
package suasion.optimize.dense;

import org.jspecify.annotations.NullMarked;
