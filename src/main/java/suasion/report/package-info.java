/**
 * The HTML report: aggregates of bounded size, and the one offline page that shows them. Words are
 * written here, so that they read without scripts; the resources of this package draw the charts.
 * Imports {@code model} and Jackson, and nothing of Spark.
 */
@NullMarked
package suasion.report;

import org.jspecify.annotations.NullMarked;
