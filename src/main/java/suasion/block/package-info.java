/** A block of agents as the engines hold it, with its rows of the matrix. Imports {@code model}. */
@NullMarked
package suasion.block;

import org.jspecify.annotations.NullMarked;
