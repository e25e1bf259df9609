/**
 * The commands: each loads a graph, runs a method and hands back tables and a summary. Also what
 * they share: options, recovery and checkpoints. Imports every layer but the API and the command
 * line.
 */
@NullMarked
package suasion.job;

import org.jspecify.annotations.NullMarked;
