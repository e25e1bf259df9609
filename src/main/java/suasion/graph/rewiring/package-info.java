/** Readies loaded blocks for weights that change, and gives them entries for new links. */
@NullMarked
package suasion.graph.rewiring;

import org.jspecify.annotations.NullMarked;
