package suasion.optimize.objective;

import java.io.Serializable;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.solve.Opinions;

/** What a plan changes: one value for each agent. */
public interface Lever extends Serializable {
  /** The vector of the values. */
  Field field();

  /** Writes the values and any other vectors that the lever keeps. It is called once. */
  default void prepare(Problem problem) {}

  /** Whether the settled opinions are linear in the values. */
  boolean isLinear();

  /** The width of the scale that the values lie on. */
  double span(OpinionRange range);

  Bounds bounds(Block block, Vectors vectors);

  /** How far a unit more of the value moves the agent's opinion, before anyone responds. */
  double push(Opinions opinions, int agent);

  /** The agent's resistance, were it given this value. */
  double resistance(Opinions opinions, int agent, double value);
}
