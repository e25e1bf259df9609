package suasion.optimize;

/** What a result says of each agent, in the order and under the names of its table. */
public enum OutcomeColumn {
  OPINION,
  RESISTANCE_BEFORE,
  RESISTANCE_AFTER,
  EQUILIBRIUM_BEFORE,
  EQUILIBRIUM_AFTER,
  /** The objective's slope in the agent's innate opinion. */
  INFLUENCE,
  /** The objective's slope in the agent's resistance. */
  SENSITIVITY,
  OPINION_AFTER;

  /** Every column of one block's agents. */
  public interface Reader {
    double of(OutcomeColumn column, int agent);
  }
}
