package suasion.optimize;

import suasion.block.Agents;
import suasion.solve.Opinions;

/** What the current plan means for one block's agents, given their equilibrium before it. */
record AgentValues(Agents agents, Opinions opinions, double[] before)
    implements OutcomeColumn.Reader {
  @Override
  public double of(OutcomeColumn column, int agent) {
    double resistance = opinions.resistance(agent);
    return switch (column) {
      case OPINION -> agents.opinion()[agent];
      case RESISTANCE_BEFORE -> agents.stated()[agent];
      // An agent who listens to nobody is solved with resistance 1, but keeps the one stated.
      case RESISTANCE_AFTER ->
          agents.inverseStrength()[agent] == 0 ? agents.stated()[agent] : resistance;
      case EQUILIBRIUM_BEFORE -> before[agent];
      case EQUILIBRIUM_AFTER -> opinions.equilibrium(agent);
      case INFLUENCE -> opinions.adjoint(agent) * resistance;
      case SENSITIVITY -> opinions.sensitivity(agent);
      case OPINION_AFTER -> opinions.innate(agent);
    };
  }
}
