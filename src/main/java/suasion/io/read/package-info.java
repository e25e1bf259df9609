/**
 * From files, catalog tables and Datasets to validated, cached batches of edges and agents. Imports
 * only {@code model}.
 */
@NullMarked
package suasion.io.read;

import org.jspecify.annotations.NullMarked;
