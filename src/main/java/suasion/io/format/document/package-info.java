/** The formats that one task reads whole, as a graph of nodes and edges. */
@NullMarked
package suasion.io.format.document;

import org.jspecify.annotations.NullMarked;
