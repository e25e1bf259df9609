package suasion.optimize.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.solve.Opinions;
import suasion.solve.RightSides;

/** The current plan and its solution on one block. A <i>value</i> is that of a lever's variable. */
public final class PlanView {
  private final Formulation formulation;
  private final Lever lever;
  private final Domain domain;
  private final Block block;
  private final Vectors vectors;
  private final Opinions opinions;
  private final Bounds bounds;
  private final double[] values;
  private final boolean monotone;

  /** The row that was asked for last, and its variables. Most loops go through them in order. */
  private int row;

  private int rowFrom;
  private int rowTo;
  private Field[] fields = {};
  private double[][] arrays = {};

  PlanView(Formulation formulation, RightSides sides, Block block, Vectors vectors) {
    this.formulation = formulation;
    this.lever = formulation.lever();
    this.domain = lever.field().domain();
    this.block = block;
    this.monotone = formulation.isMonotone();
    this.vectors = vectors;
    this.opinions = new Opinions(block, vectors, sides);
    this.bounds = formulation.bounds(block, vectors);
    this.values = vectors.get(lever.field());
  }

  public Formulation formulation() {
    return formulation;
  }

  public Block block() {
    return block;
  }

  /** The block's first variable. */
  public int from() {
    return domain.from(block);
  }

  /** The index after its last. */
  public int to() {
    return domain.to(block);
  }

  /** The agent whose equation a variable alters. */
  public int agent(int variable) {
    if (domain == Domain.AGENTS) {
      return variable;
    }
    if (variable < rowFrom || variable >= rowTo) {
      boolean next = variable == rowTo && rowTo > 0 && variable < first(row + 2);
      row = next ? row + 1 : domain.agent(block, variable);
      rowFrom = first(row);
      rowTo = first(row + 1);
    }
    return row;
  }

  /** The first variable in an agent's row. The row ends where that of the next agent begins. */
  public int first(int agent) {
    return domain.first(block, agent);
  }

  public Opinions opinions() {
    return opinions;
  }

  public Bounds bounds() {
    return bounds;
  }

  /** Any other vector, remembered so that a rule may ask for it at every index. */
  @SuppressWarnings("ReferenceEquality")
  public double[] get(Field field) {
    for (int known = 0; known < fields.length; known++) {
      if (fields[known].name() == field.name() && fields[known].domain() == field.domain()) {
        return arrays[known];
      }
    }
    fields = Arrays.copyOf(fields, fields.length + 1);
    fields[fields.length - 1] = field;
    arrays = Arrays.stream(fields).map(vectors::get).toArray(double[][]::new);
    return arrays[fields.length - 1];
  }

  public double value(int variable) {
    return values[variable];
  }

  public double initial(int variable) {
    return bounds.initial()[variable];
  }

  public double cost(int variable) {
    return bounds.cost(variable);
  }

  public double audience(int agent) {
    return block.agents().audience(agent);
  }

  public double change(int variable) {
    return values[variable] - initial(variable);
  }

  public boolean changed(int variable) {
    return change(variable) != 0;
  }

  /** Whether the plan changes an agent's own value, or a weight that it listens by. */
  public boolean changesAgent(int agent) {
    return lever.movesWeights() ? changedEntries(agent) > 0 : changed(agent);
  }

  /** The entries in an agent's row whose weights the plan has changed. */
  public int changedEntries(int agent) {
    return (int)
        IntStream.range(block.listens().begin(agent), block.listens().end(agent))
            .filter(entry -> block.isChanged(agent, entry))
            .count();
  }

  /** See {@link Lever#push}. */
  public double push(int variable) {
    return lever.push(this, variable);
  }

  /** See {@link Lever#resistance}. */
  public double resistance(int variable, double value) {
    return lever.resistance(this, variable, value);
  }

  /** The slope of the loss in the variable. */
  public double gradient(int variable) {
    return formulation.scale().factor() * lever.gradient(this, variable);
  }

  /** Whether a larger value serves the goal. */
  public boolean wantsMore(int variable) {
    return (monotone ? formulation.scale().factor() * push(variable) : gradient(variable)) < 0;
  }

  public double betterBound(int variable) {
    return (wantsMore(variable) ? bounds.upper() : bounds.lower())[variable];
  }

  /** To first order, what the better bound gains over the initial value, for each unit of cost. */
  public double firstOrderGain(int variable) {
    return gradient(variable) * (initial(variable) - betterBound(variable)) / cost(variable);
  }
}
