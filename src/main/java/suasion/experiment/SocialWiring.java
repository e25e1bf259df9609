package suasion.experiment;

import suasion.model.Hashes;

/** {@link Shape#SOCIAL}: heavy-tailed quotas, spent mostly on the hubs of one's own community. */
record SocialWiring(int agents, long seed) implements RandomWiring {
  private static final int SMALLEST = 20;
  private static final double LARGEST_EXPONENT = 0.8;
  private static final double CHANCE_OF_SPLIT = 0.7;
  private static final Community.Preference PREFERENCE =
      new Community.Preference(0.8, u -> u * u * u * u, u -> u * u * u * u);

  @Override
  public double reach(int level, double scale) {
    return scale / ((level + 1) * Math.sqrt(level + 1));
  }

  @Override
  public int[] neighbours(int rank, int quota, RandomStream draws) {
    return community(rank).neighbours(rank, quota, PREFERENCE, draws);
  }

  /**
   * The whole graph splits in two or three, and so does each part until a seeded coin stops it,
   * which gives sizes with a power-law tail.
   */
  Community community(int rank) {
    double largest = StrictMath.pow(agents, LARGEST_EXPONENT);
    int modulus = 1;
    while (true) {
      long name = Hashes.combine(modulus, rank % modulus);
      RandomStream draws = new RandomStream(seed, RandomStream.Use.COMMUNITY, name);
      int size = agents / modulus;
      int parts = Math.min(draws.between(2, 3), size / SMALLEST);
      if (parts < 2 || (size <= largest && !draws.chance(CHANCE_OF_SPLIT))) {
        return new Community(modulus, rank % modulus, 1);
      }
      modulus *= parts;
    }
  }
}
