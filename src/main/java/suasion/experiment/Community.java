package suasion.experiment;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The ranks of a {@link SyntheticGraph} whose remainders under one modulus lie in {@code [first,
 * first + width)}. So every community has its share of hubs and of leaves, and its members are
 * found without a table.
 */
record Community(int modulus, int first, int width) {
  /**
   * How a rank chooses among the earlier ones. A preference bends a uniform draw from [0, 1) toward
   * 0, which favours the earliest ranks: a power of the draw gives degrees a power law.
   */
  record Preference(
      double chanceOfInside, DoubleUnaryOperator inside, DoubleUnaryOperator outside) {}

  /** Distinct earlier ranks for a member: first those in the community, then the others. */
  int[] neighbours(int rank, int quota, Preference preference, RandomStream draws) {
    int members = rank / modulus * width + rank % modulus - first;
    int outsiders = rank - members;
    int wanted = 0;
    for (int i = 0; i < quota; i++) {
      wanted += draws.chance(preference.chanceOfInside()) ? 1 : 0;
    }
    int inside = Math.max(quota - outsiders, Math.min(wanted, members));
    int[] neighbours = new int[quota];
    pick(neighbours, 0, inside, members, preference.inside(), draws);
    pick(neighbours, inside, quota, outsiders, preference.outside(), draws);
    for (int i = 0; i < quota; i++) {
      neighbours[i] = i < inside ? member(neighbours[i]) : outsider(neighbours[i]);
    }
    return neighbours;
  }

  /** The rank of the index-th member. */
  private int member(int index) {
    return index / width * modulus + first + index % width;
  }

  /** The index-th rank that is no member. */
  private int outsider(int index) {
    int offset = index % (modulus - width);
    return index / (modulus - width) * modulus + (offset < first ? offset : offset + width);
  }

  /**
   * Fills a slice with distinct indices below {@code choices}. Adding 0, 1, 2, ... to the sorted
   * draws parts the equal ones.
   */
  private static void pick(
      int[] picks,
      int from,
      int to,
      int choices,
      DoubleUnaryOperator preference,
      RandomStream draws) {
    int room = choices - (to - from) + 1;
    for (int i = from; i < to; i++) {
      picks[i] = (int) (preference.applyAsDouble(draws.uniform()) * room);
    }
    Arrays.sort(picks, from, to);
    for (int i = from; i < to; i++) {
      picks[i] += i - from;
    }
  }
}
