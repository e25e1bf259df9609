/** The engine that keeps blocks and vectors in partitioned RDDs. */
@NullMarked
package suasion.engine.spark;

import org.jspecify.annotations.NullMarked;
