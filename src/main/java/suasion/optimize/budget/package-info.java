/** What a plan spends, and how a plan is brought within its budget. */
@NullMarked
package suasion.optimize.budget;

import org.jspecify.annotations.NullMarked;
