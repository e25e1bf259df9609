package suasion.block;

import java.io.Serializable;

/**
 * What a block needs so that its weights can change. The places of the entries stay fixed: a link
 * that a plan may add is an entry from the start, with weight 0.
 *
 * @param given the block's rows of W as they were loaded
 * @param inverseStrength and {@code degrees}: as they were loaded
 * @param undirected whether the graph was read so
 * @param lopsided whether the two entries of an undirected edge may come to differ
 * @param routing of a vector on the entries. After the block's own entries come those of other
 *     blocks that point at its agents
 * @param mirror for each entry of the transpose, the place of the same entry under that routing
 */
public record Wiring(
    Links given,
    double[] inverseStrength,
    int[] degrees,
    boolean undirected,
    boolean lopsided,
    Routing routing,
    int[] mirror,
    Candidates candidates)
    implements Serializable {
  /** The total weight that an agent listened to when the graph was loaded. */
  public double strength(int agent) {
    return inverseStrength[agent] == 0 ? 0 : 1 / inverseStrength[agent];
  }

  /** Whether W stays equal to its transpose. */
  public boolean symmetric() {
    return undirected && !lopsided;
  }
}
