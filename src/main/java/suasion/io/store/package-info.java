/**
 * Writes results and checkpoints to any Hadoop file system, so that a crash at any moment loses
 * nothing and leaves nothing that passes for whole. It works with or without Spark, and imports
 * only {@code io.table}.
 */
@NullMarked
package suasion.io.store;

import org.jspecify.annotations.NullMarked;
