package suasion.experiment;

/**
 * {@link Shape#GRID}: ranks fill a square row by row, and each links to the nearest cells before
 * it. Two edges for each agent make the plain lattice; more add the diagonals, and then wider
 * rings.
 */
final class GridWiring implements RandomWiring {
  private final int agents;
  private final int side;

  GridWiring(int agents) {
    this.agents = agents;
    side = (int) Math.ceil(Math.sqrt(agents));
  }

  @Override
  public double reach(int level, double scale) {
    return RandomWiring.evenReach(level, scale, agents);
  }

  @Override
  public int[] neighbours(int rank, int quota, RandomStream draws) {
    int[] neighbours = new int[quota];
    int found = 0;
    for (int far = 1; found < quota; far++) {
      for (int near = 0; near <= far; near++) {
        // The cells so far to the left and right, then those so far above. On an axis or a
        // diagonal some of these four coincide.
        found = add(neighbours, found, rank, -far, near);
        if (near > 0) {
          found = add(neighbours, found, rank, far, near);
        }
        if (near < far) {
          found = add(neighbours, found, rank, -near, far);
        }
        if (near > 0 && near < far) {
          found = add(neighbours, found, rank, near, far);
        }
      }
    }
    return neighbours;
  }

  /** Adds a cell if it exists and there is room, and returns the new count. */
  private int add(int[] neighbours, int found, int rank, int right, int up) {
    int column = rank % side + right;
    int row = rank / side - up;
    if (found == neighbours.length || row < 0 || column < 0 || column >= side) {
      return found;
    }
    neighbours[found] = row * side + column;
    return found + 1;
  }
}
