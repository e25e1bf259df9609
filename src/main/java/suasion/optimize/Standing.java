package suasion.optimize;

import java.util.Arrays;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.model.Agents;
import suasion.model.Block;
import suasion.solve.Fields;
import suasion.solve.Opinions;

/** The current plan and its solution on one block. */
final class Standing {
  private final Block block;
  private final Vectors vectors;
  private final double[] resistance;
  private final Opinions opinions;
  private Field[] fields = {};
  private double[][] arrays = {};

  Standing(Block block, Vectors vectors) {
    this.block = block;
    this.vectors = vectors;
    this.resistance = vectors.read(Fields.RESISTANCE);
    this.opinions = new Opinions(block, vectors);
  }

  Block block() {
    return block;
  }

  Agents agents() {
    return block.agents();
  }

  double[] resistance() {
    return resistance;
  }

  Opinions opinions() {
    return opinions;
  }

  /** Any other vector, remembered so that a rule may ask for it once for each agent. */
  @SuppressWarnings("ReferenceEquality")
  double[] read(Field field) {
    for (int known = 0; known < fields.length; known++) {
      if (fields[known] == field) {
        return arrays[known];
      }
    }
    fields = Arrays.copyOf(fields, fields.length + 1);
    fields[fields.length - 1] = field;
    arrays = Arrays.stream(fields).map(vectors::read).toArray(double[][]::new);
    return arrays[fields.length - 1];
  }

  double initial(int agent) {
    return agents().initial()[agent];
  }

  double change(int agent) {
    return resistance[agent] - initial(agent);
  }

  boolean changed(int agent) {
    return change(agent) != 0;
  }

  double spend(Budget budget, int agent) {
    return budget.spend(change(agent), agents().cost(agent));
  }

  /** The bound that serves the goal, given what the agent hears now. */
  double betterBound(Aim aim, int agent) {
    return aim.wantsFirmer(opinions, agent) ? agents().upper()[agent] : agents().lower()[agent];
  }

  /** To first order, what the better bound gains over the initial resistance. */
  double promise(Aim aim, int agent) {
    return aim.gradient(opinions, agent) * (initial(agent) - betterBound(aim, agent));
  }
}
