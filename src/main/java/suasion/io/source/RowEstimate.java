package suasion.io.source;

/** About how many rows a table's files hold, and whether its ids seem to be text. */
public record RowEstimate(long rows, boolean textIds) {}
