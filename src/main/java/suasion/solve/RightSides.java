package suasion.solve;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import suasion.block.Block;
import suasion.engine.Vectors;

/**
 * Where the two systems find their right sides: with the agents, at no cost in memory, or in
 * vectors that may change between solves.
 *
 * @param ownOpinions whether s is {@link SolverVectors#INNATE}, and not the agents' opinions
 * @param ownWeights whether w is {@link SolverVectors#WEIGHTS}, and not the agents' audiences
 */
public record RightSides(boolean ownOpinions, boolean ownWeights) implements Serializable {
  public static final RightSides GIVEN = new RightSides(false, false);

  double[] innate(Block block, Vectors vectors) {
    return ownOpinions ? vectors.get(SolverVectors.INNATE) : block.agents().opinion();
  }

  /** Null if all are 1. */
  double @Nullable [] weights(Block block, Vectors vectors) {
    return ownWeights ? vectors.get(SolverVectors.WEIGHTS) : block.agents().audiences();
  }

  static double at(double @Nullable [] weights, int agent) {
    return weights == null ? 1 : weights[agent];
  }
}
