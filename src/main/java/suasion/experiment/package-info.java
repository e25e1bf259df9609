/** Random instances and the paper's protocol. Imports {@code optimize}, and nothing of Spark. */
@NullMarked
package suasion.experiment;

import org.jspecify.annotations.NullMarked;
