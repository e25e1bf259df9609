/** The levers, with the proofs that hold for one alone. No search may import them. */
@NullMarked
package suasion.optimize.lever;

import org.jspecify.annotations.NullMarked;
