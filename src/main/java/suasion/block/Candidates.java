package suasion.block;

import java.io.Serializable;

/**
 * The entries that a table names: links that may be added, or edges that a stored plan reweighs.
 * Each lies in the row of its source. An undirected link lies only with the end whose id is lower.
 *
 * @param start for each row, its first candidate; then their number
 * @param entry for each candidate, its place among the entries
 * @param weight that the table gives it
 */
public record Candidates(int[] start, int[] entry, double[] weight, double[] cost)
    implements Serializable {}
