/**
 * The public API: start at {@link suasion.Suasion}. The types in this package's signatures are part
 * of it; the rest of the sub-packages is internal and may change in any release.
 */
@NullMarked
package suasion;

import org.jspecify.annotations.NullMarked;
