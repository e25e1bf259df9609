package suasion.experiment;

/** What makes a {@link Shape}: which ranks create many edges, and where those edges go. */
interface RandomWiring {
  /**
   * The ranks below this one create more than {@code level} edges, for a level from 1. It must not
   * fall as the scale grows, nor rise with the level. See {@link EdgeQuotas}.
   */
  double reach(int level, double scale);

  /** As many distinct ranks below the given one as its quota says. */
  int[] neighbours(int rank, int quota, RandomStream draws);

  /** The reach that fills one level after another, so that quotas differ by at most one. */
  static double evenReach(int level, double scale, int agents) {
    return scale - (double) level * agents;
  }
}
