/** Checks rows against their rules, and packs them into batches. Imports {@code io.check}. */
@NullMarked
package suasion.io.collect;

import org.jspecify.annotations.NullMarked;
