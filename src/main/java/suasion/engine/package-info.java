/**
 * The seam between the mathematics and the machines: run a step on every block, exchange boundary
 * values, add up scalars. Imports {@code block}, and nothing of Spark.
 */
@NullMarked
package suasion.engine;

import org.jspecify.annotations.NullMarked;
