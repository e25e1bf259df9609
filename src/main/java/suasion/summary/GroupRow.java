package suasion.summary;

import org.jspecify.annotations.Nullable;

/**
 * A row of the table of groups. Means and support weigh each agent by its audience.
 *
 * @param group null for the agents who have none
 * @param meanBefore null, like {@code meanAfter}, if the group has no audience
 * @param contribution what the changes of its agents add to the plan's gain
 */
public record GroupRow(
    @Nullable String group,
    long agents,
    long agentsChanged,
    double budgetUsed,
    @Nullable Double meanBefore,
    @Nullable Double meanAfter,
    double supportBefore,
    double supportAfter,
    double audience,
    double contribution) {}
