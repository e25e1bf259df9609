/**
 * Finds plans: the planner, its settings and its results. Imports {@code block}, {@code solve} and
 * the seam in {@code engine}, and nothing of Spark.
 */
@NullMarked
package suasion.optimize;

import org.jspecify.annotations.NullMarked;
