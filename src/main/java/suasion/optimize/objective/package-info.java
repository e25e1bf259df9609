/** The objectives other than the mean. No search or proof may import them. */
@NullMarked
package suasion.optimize.objective;

import org.jspecify.annotations.NullMarked;
