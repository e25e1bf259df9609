/** The tables that commands read beside the graph: their columns, and what their rows mean. */
@NullMarked
package suasion.job.table;

import org.jspecify.annotations.NullMarked;
