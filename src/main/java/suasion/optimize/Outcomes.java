package suasion.optimize;

import java.io.Serializable;
import suasion.engine.Vectors;
import suasion.model.Agents;
import suasion.model.Block;
import suasion.solve.Opinions;
import suasion.solve.RightSides;

/** What the current plan means for each agent. It travels to the blocks. */
public record Outcomes(RightSides sides) implements Serializable {
  public OnBlock on(Block block, Vectors vectors) {
    return new OnBlock(
        block.agents(), new Opinions(block, vectors, sides), vectors.get(Planner.BEFORE));
  }

  /** The outcomes of one block's agents, by index. */
  public record OnBlock(Agents agents, Opinions opinions, double[] before) {
    /** An agent who listens to nobody is solved with resistance 1, but keeps the one stated. */
    public double resistanceAfter(int agent) {
      double resistance = opinions.resistance(agent);
      return resistance == agents.initial()[agent] ? agents.stated()[agent] : resistance;
    }

    public double opinionAfter(int agent) {
      return opinions.innate(agent);
    }

    public double equilibriumBefore(int agent) {
      return before[agent];
    }

    public double equilibriumAfter(int agent) {
      return opinions.equilibrium(agent);
    }

    /** The objective's slope in the agent's innate opinion. */
    public double influence(int agent) {
      return opinions.adjoint(agent) * opinions.resistance(agent);
    }

    /** The objective's slope in the agent's resistance. */
    public double sensitivity(int agent) {
      return opinions.sensitivity(agent);
    }
  }
}
