/**
 * Turns rows into blocks: indexes ids, merges repeated edges, orders agents and lays out the
 * matrix. Works on one block's share at a time. Imports {@code block}, and nothing of Spark.
 */
@NullMarked
package suasion.graph;

import org.jspecify.annotations.NullMarked;
