/**
 * The methods that choose resistances, with the projection and the certificate. Imports {@code
 * model}, {@code solve} and the seam in {@code engine}, and nothing of Spark.
 */
@NullMarked
package suasion.optimize;

import org.jspecify.annotations.NullMarked;
