/** The tables of a result, and their encodings. Knows no files. */
@NullMarked
package suasion.io.table;

import org.jspecify.annotations.NullMarked;
