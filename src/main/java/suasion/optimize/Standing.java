package suasion.optimize;

import suasion.engine.Vectors;
import suasion.model.Agents;
import suasion.model.Block;
import suasion.solve.Fields;
import suasion.solve.Opinions;

/** The current plan and its solution on one block. */
record Standing(
    Block block, Vectors vectors, Agents agents, double[] resistance, Opinions opinions) {

  Standing(Block block, Vectors vectors) {
    this(
        block,
        vectors,
        block.agents(),
        vectors.read(Fields.RESISTANCE),
        new Opinions(block, vectors));
  }

  double initial(int agent) {
    return agents.initial()[agent];
  }

  double change(int agent) {
    return resistance[agent] - initial(agent);
  }

  boolean changed(int agent) {
    return change(agent) != 0;
  }

  double spend(Budget budget, int agent) {
    return budget.spend(change(agent), agents.cost(agent));
  }

  /** The bound that serves the goal, given what the agent hears now. */
  double betterBound(Aim aim, int agent) {
    return aim.wantsFirmer(opinions, agent) ? agents.upper()[agent] : agents.lower()[agent];
  }

  /** To first order, what the better bound gains over the initial resistance. */
  double promise(Aim aim, int agent) {
    return aim.gradient(opinions, agent) * (initial(agent) - betterBound(aim, agent));
  }
}
