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
 * @param ownSlope whether w is {@link SolverVectors#SLOPE}, and not the agents' audiences
 */
public record RightSides(boolean ownOpinions, boolean ownSlope) implements Serializable {

  double[] innate(Block block, Vectors vectors) {
    return ownOpinions ? vectors.get(SolverVectors.INNATE) : block.agents().opinion();
  }

  /** Null if all are 1. */
  double @Nullable [] slopes(Block block, Vectors vectors) {
    return ownSlope ? vectors.get(SolverVectors.SLOPE) : block.agents().audiences();
  }

  static double at(double @Nullable [] slopes, int agent) {
    return slopes == null ? 1 : slopes[agent];
  }
}
