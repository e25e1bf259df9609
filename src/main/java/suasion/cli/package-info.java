/** The command line: arguments in, words and an exit code out. Nothing imports it. */
@NullMarked
package suasion.cli;

import org.jspecify.annotations.NullMarked;
