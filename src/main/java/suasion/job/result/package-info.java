/** Turns a finished plan into the tables of a result, and into what the report shows of them. */
@NullMarked
package suasion.job.result;

import org.jspecify.annotations.NullMarked;
