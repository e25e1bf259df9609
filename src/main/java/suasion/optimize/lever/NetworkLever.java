package suasion.optimize.lever;

import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.MovingWeights;
import suasion.engine.Step;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.PlanView;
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

  /** The place among the entries of the weight that a variable sets. */
  int entry(Block block, int variable);

  @Override
  default void addEffects(Problem problem, Field effects) {
    EdgeEffects.add(problem, this, effects);
  }

  @Override
  default double shown(PlanView now, int variable, boolean planned) {
    Block block = now.block();
    int entry = entry(block, variable);
    boolean changed = planned && block.isChanged(now.agent(variable), entry);
    return (changed ? block.listens() : block.wired().given()).weight(entry);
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
