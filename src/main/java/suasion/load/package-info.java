/**
 * Puts checked rows on an engine, and takes tables back off it. Imports {@code graph}, the engines
 * and {@code io.read}.
 */
@NullMarked
package suasion.load;

import org.jspecify.annotations.NullMarked;
