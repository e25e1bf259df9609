package suasion.optimize.objective;

import java.util.Arrays;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.solve.Opinions;
import suasion.solve.RightSides;

/** The current plan and its solution on one block. A <i>value</i> is the lever's. */
public final class PlanView {
  private final Formulation formulation;
  private final Block block;
  private final Vectors vectors;
  private final Opinions opinions;
  private final Bounds bounds;
  private final double[] values;
  private final boolean monotone;
  private Field[] fields = {};
  private double[][] arrays = {};

  PlanView(Formulation formulation, RightSides sides, Block block, Vectors vectors) {
    this.formulation = formulation;
    this.block = block;
    this.monotone = formulation.isMonotone();
    this.vectors = vectors;
    this.opinions = new Opinions(block, vectors, sides);
    this.bounds = formulation.lever().bounds(block, vectors);
    this.values = vectors.get(formulation.lever().field());
  }

  public Formulation formulation() {
    return formulation;
  }

  public Block block() {
    return block;
  }

  public Opinions opinions() {
    return opinions;
  }

  public Bounds bounds() {
    return bounds;
  }

  /** Any other vector, remembered so that a rule may ask for it once for each agent. */
  @SuppressWarnings("ReferenceEquality")
  public double[] get(Field field) {
    for (int known = 0; known < fields.length; known++) {
      if (fields[known] == field) {
        return arrays[known];
      }
    }
    fields = Arrays.copyOf(fields, fields.length + 1);
    fields[fields.length - 1] = field;
    arrays = Arrays.stream(fields).map(vectors::get).toArray(double[][]::new);
    return arrays[fields.length - 1];
  }

  public double value(int agent) {
    return values[agent];
  }

  public double initial(int agent) {
    return bounds.initial()[agent];
  }

  public double cost(int agent) {
    return block.agents().cost(agent);
  }

  public double audience(int agent) {
    return block.agents().audience(agent);
  }

  public double change(int agent) {
    return values[agent] - initial(agent);
  }

  public boolean changed(int agent) {
    return change(agent) != 0;
  }

  /** See {@link Lever#push}. */
  public double push(int agent) {
    return formulation.lever().push(opinions, agent);
  }

  /** See {@link Lever#resistance}. */
  public double resistance(int agent, double value) {
    return formulation.lever().resistance(opinions, agent, value);
  }

  /** The slope of the loss in the agent's value. */
  public double gradient(int agent) {
    return formulation.scale().factor() * (opinions.adjoint(agent) * push(agent));
  }

  /** Whether a larger value serves the goal. */
  public boolean wantsMore(int agent) {
    return (monotone ? formulation.scale().factor() * push(agent) : gradient(agent)) < 0;
  }

  public double betterBound(int agent) {
    return (wantsMore(agent) ? bounds.upper() : bounds.lower())[agent];
  }

  /** To first order, what the better bound gains over the initial value, for each unit of cost. */
  public double promise(int agent) {
    return gradient(agent) * (initial(agent) - betterBound(agent)) / cost(agent);
  }
}
