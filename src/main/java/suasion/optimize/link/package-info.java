/** What a new link is worth, and which ones to try. Imports {@code problem}. */
@NullMarked
package suasion.optimize.link;

import org.jspecify.annotations.NullMarked;
