package suasion.optimize.objective;

import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.solve.Opinions;
import suasion.solve.SolverVectors;

/** Changes how firmly agents hold to their innate opinions. */
public record ResistanceLever() implements Lever {
  @Override
  public Field field() {
    return SolverVectors.RESISTANCE;
  }

  @Override
  public boolean isLinear() {
    return false;
  }

  @Override
  public double span(OpinionRange range) {
    return 1;
  }

  @Override
  public Bounds bounds(Block block, Vectors vectors) {
    return new Bounds(block.agents().initial(), block.agents().lower(), block.agents().upper());
  }

  @Override
  public double push(Opinions opinions, int agent) {
    return opinions.pull(agent);
  }

  @Override
  public double resistance(Opinions opinions, int agent, double value) {
    return value;
  }
}
