/** Values that every layer shares: ids, rows and errors. Imports no other layer. */
@NullMarked
package suasion.model;

import org.jspecify.annotations.NullMarked;
