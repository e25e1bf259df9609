/** What columns mean, and the tally of what was found in them. Imports {@code io.text}. */
@NullMarked
package suasion.io.check;

import org.jspecify.annotations.NullMarked;
