package suasion.graph.placement;

import java.io.Serializable;

/**
 * Which entries of a hub's row are summed in the blocks of its neighbours. That costs one value for
 * each block, and saves one for each neighbour who has no other reason to be a ghost.
 *
 * @param leastDegree of a hub
 */
public record HubRule(int leastDegree) implements Serializable {
  public static final HubRule NONE = new HubRule(Integer.MAX_VALUE);

  private static final int FEWEST_NEIGHBOURS = 64;
  private static final int OVER_THE_MEAN = 8;

  /** Between agents of like degree both ends would be ghosts anyway, so splitting only adds. */
  private static final int OVER_THE_NEIGHBOUR = 4;

  public static HubRule of(long edges, long agents, int blocks) {
    double meanDegree = 2.0 * edges / Math.max(1, agents);
    return new HubRule(
        (int) Math.max(FEWEST_NEIGHBOURS, Math.max(OVER_THE_MEAN * meanDegree, 2.0 * blocks)));
  }

  boolean isHub(int degree) {
    return degree >= leastDegree;
  }

  /** Whether an agent leaves its entry for a neighbour to that neighbour's block. */
  public boolean delegates(int degree, int neighbourDegree) {
    return isHub(degree) && degree / OVER_THE_NEIGHBOUR >= neighbourDegree;
  }
}
