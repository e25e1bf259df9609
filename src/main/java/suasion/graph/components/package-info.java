/** Finds the connected components of drafts. Imports {@code graph}. */
@NullMarked
package suasion.graph.components;

import org.jspecify.annotations.NullMarked;
