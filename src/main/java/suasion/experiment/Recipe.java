package suasion.experiment;

import java.io.Serializable;
import java.util.Map;
import suasion.model.AgentBatch;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.Ids;

/**
 * The paper's random instance on a given graph. Every value is a function of the seed and of ids
 * alone, so partitioning cannot change it, and has six decimals, so text files stay short.
 */
public record Recipe(long seed) implements Serializable {
  // Values are drawn as whole millionths.
  private static final int ONE = 1_000_000;
  private static final int LOWEST = 1_000;
  private static final int HIGHEST = 999_000;
  private static final int HIGHEST_LOWER = 100_000;
  private static final int LOWEST_UPPER = 900_000;

  private static final double CHANCE_OF_TIGHTER_BOUND = 0.01;

  /** Uniform in (0, 1], and the same in both directions. The keys are those of {@link Ids#key}. */
  public double weight(long sourceKey, long targetKey) {
    long pair = Hashes.combine(Math.min(sourceKey, targetKey), Math.max(sourceKey, targetKey));
    return value(new RandomStream(seed, RandomStream.Use.WEIGHT, pair).between(1, ONE));
  }

  /**
   * Opinions uniform in [0, 1] and resistances uniform between their bounds. The bounds are 0.001
   * and 0.999, but one in a hundred is uniform in [0.001, 0.1] or in [0.9, 0.999].
   */
  public AgentBatch agents(Ids ids) {
    int size = ids.size();
    double[] opinion = new double[size];
    double[] resistance = new double[size];
    double[] lower = new double[size];
    double[] upper = new double[size];
    for (int i = 0; i < size; i++) {
      RandomStream draws = new RandomStream(seed, RandomStream.Use.AGENT, ids.key(i));
      int low =
          draws.chance(CHANCE_OF_TIGHTER_BOUND) ? draws.between(LOWEST, HIGHEST_LOWER) : LOWEST;
      int high =
          draws.chance(CHANCE_OF_TIGHTER_BOUND) ? draws.between(LOWEST_UPPER, HIGHEST) : HIGHEST;
      opinion[i] = value(draws.between(0, ONE));
      resistance[i] = value(draws.between(low, high));
      lower[i] = value(low);
      upper[i] = value(high);
    }
    double[] ones = ArrayOps.doubles(size, i -> 1);
    return new AgentBatch(ids, opinion, resistance, lower, upper, ones, ones.clone(), Map.of());
  }

  private static double value(int millionths) {
    return millionths / (double) ONE;
  }
}
