package suasion.optimize.lever;

import suasion.block.Block;
import suasion.engine.MovingWeights;
import suasion.engine.Step;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.Problem;
import suasion.solve.Solver;

/** A lever whose variables set weights of the matrix. The graph must have a {@link Wiring}. */
public interface NetworkLever extends Lever {
  /** Writes a block's changed weights over those that were loaded. */
  void reweigh(Block block, Vectors vectors, double[] weights);

  /** Makes the current plan the one that the graph's {@link Candidates} spell out. */
  void takeStoredPlan(Problem problem);

  @Override
  default void change(Solver solver, Step write) {
    Step wanted =
        (block, vectors, totals) -> reweigh(block, vectors, vectors.get(MovingWeights.WANTED));
    solver.reweigh(wanted.after(write, MovingWeights.AS_GIVEN));
  }

  @Override
  default boolean movesWeights() {
    return true;
  }

  @Override
  default double span(OpinionRange range) {
    return 1;
  }

  @Override
  default boolean isLinear() {
    return false;
  }

  @Override
  default boolean isMonotone() {
    return false;
  }
}
