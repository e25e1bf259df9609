package suasion.experiment;

import suasion.model.ArrayOps;

/**
 * {@link Shape#COMMUNITY}. At 1.1 million agents and 3 million edges it has 8,000 communities, 15%
 * of its edges between them, 5% leaves, and a largest degree near 5,000. A denser graph has larger
 * communities, so that they can hold the same share of the edges.
 *
 * <p>Ranks are dealt in turn to a row of seats, and each community owns a run of seats.
 */
final class CommunityWiring implements RandomWiring {
  private static final int RANKS_PER_SEAT = 20;
  private static final double SPARSE_MEAN_SIZE = 137.5;
  private static final double MEAN_SIZE_PER_DEGREE = 25.2;
  private static final double LEAF_SHARE = 0.0505;

  /** A graph with a larger share of all possible edges has no room for leaves. */
  private static final double DENSEST_WITH_LEAVES = 0.25;

  private static final Community.Preference PREFERENCE =
      new Community.Preference(0.862, u -> u * u * u * StrictMath.cbrt(u), u -> u * u);

  private final int agents;
  private final int firstLeaf;
  private final int seats;
  private final int communities;

  CommunityWiring(int agents, long edges) {
    this.agents = agents;
    double degree = 2.0 * edges / agents;
    boolean hasLeaves = degree <= DENSEST_WITH_LEAVES * (agents - 1);
    firstLeaf = agents - (hasLeaves ? (int) (LEAF_SHARE * agents) : 0);
    seats = Math.max(1, agents / RANKS_PER_SEAT);
    communities =
        (int) Math.ceil(agents / Math.max(SPARSE_MEAN_SIZE, MEAN_SIZE_PER_DEGREE * degree));
  }

  @Override
  public double reach(int level, double scale) {
    return Math.min(firstLeaf, RandomWiring.evenReach(level, scale, agents));
  }

  @Override
  public int[] neighbours(int rank, int quota, RandomStream draws) {
    return community(rank).neighbours(rank, quota, PREFERENCE, draws);
  }

  Community community(int rank) {
    int owner = owner(rank % seats);
    int first = firstSeat(owner);
    return new Community(seats, first, firstSeat(owner + 1) - first);
  }

  /** The power 2.5 makes the size of the k-th community fall like k^-0.6. */
  private int owner(int seat) {
    double x = (double) seat / seats;
    return (int) (x * x * Math.sqrt(x) * communities);
  }

  /** By a search, since the inverse power could round to another seat than {@link #owner} does. */
  private int firstSeat(int community) {
    return ArrayOps.gallop(0, seats, seat -> owner(seat) >= community);
  }
}
