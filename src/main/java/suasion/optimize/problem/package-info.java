/**
 * What every search works on: the current plan, its budget, and what it may ask of a lever or an
 * objective. Imports {@code solve} and {@code engine}.
 */
@NullMarked
package suasion.optimize.problem;

import org.jspecify.annotations.NullMarked;
