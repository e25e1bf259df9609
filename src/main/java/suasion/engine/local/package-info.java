/** The engine that runs blocks on the driver's threads. Imports nothing of Spark. */
@NullMarked
package suasion.engine.local;

import org.jspecify.annotations.NullMarked;
