/** A class for each format, listed in {@code FileFormat}. Imports {@code io} below it. */
@NullMarked
package suasion.io.format;

import org.jspecify.annotations.NullMarked;
