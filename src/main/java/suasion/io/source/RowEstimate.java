package suasion.io.source;

/**
 * About how many rows a table's files hold, and whether its ids seem to be text.
 *
 * @param exact whether the files state that number themselves
 */
public record RowEstimate(long rows, boolean exact, boolean textIds) {}
