package suasion.experiment;

import suasion.model.Hashes;

/**
 * The ranks of a {@link SyntheticGraph} that leave one remainder under one modulus. So every
 * community has its share of hubs and of leaves, and its members are found without a table.
 */
record Community(int modulus, int remainder) {
  private static final int SMALLEST = 20;
  private static final double LARGEST_EXPONENT = 0.8;
  private static final double CHANCE_OF_SPLIT = 0.7;

  /**
   * The community of a rank. The whole graph splits in two or three, and so does each part until a
   * seeded coin stops it, which gives sizes with a power-law tail.
   */
  static Community of(int rank, int agents, long seed) {
    double largest = StrictMath.pow(agents, LARGEST_EXPONENT);
    int modulus = 1;
    while (true) {
      long name = Hashes.combine(modulus, rank % modulus);
      Draws draws = new Draws(seed, Draws.Purpose.COMMUNITY, name);
      int size = agents / modulus;
      int parts = Math.min(draws.between(2, 3), size / SMALLEST);
      if (parts < 2 || (size <= largest && !draws.chance(CHANCE_OF_SPLIT))) {
        return new Community(modulus, rank % modulus);
      }
      modulus *= parts;
    }
  }

  /** How many members come before the given one. */
  int membersBefore(int member) {
    return member / modulus;
  }

  /** The rank of the index-th member. */
  int member(int index) {
    return index * modulus + remainder;
  }

  /** The index-th rank that is no member. */
  int outsider(int index) {
    int offset = index % (modulus - 1);
    return index / (modulus - 1) * modulus + (offset < remainder ? offset : offset + 1);
  }
}
