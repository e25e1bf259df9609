package suasion.block;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import suasion.model.OptionalColumn;

/**
 * The fixed values of a block's agents, by column. An agent who listens to nobody keeps its innate
 * opinion whatever its resistance, so it has {@code initial = lower = upper = 1} here.
 *
 * @param stated the resistance as the user gave it
 * @param inverseStrength one over the total weight that the agent listens to, or 0 for none
 * @param costs absent if all are 1
 * @param audiences absent if all are 1
 */
public record Agents(
    double[] opinion,
    double[] stated,
    double[] initial,
    double[] lower,
    double[] upper,
    double[] inverseStrength,
    double @Nullable [] costs,
    double @Nullable [] audiences,
    Map<OptionalColumn, double[]> optionalColumns)
    implements Serializable {

  public int size() {
    return opinion.length;
  }

  /** A column that the input may have had, with NaN for each agent who has no value in it. */
  public double @Nullable [] optional(OptionalColumn column) {
    return optionalColumns.get(column);
  }

  /** The same agents in a network that has changed. */
  public Agents rewired(double[] itsInitial, double[] itsInverseStrength) {
    return new Agents(
        opinion,
        stated,
        itsInitial,
        lower,
        upper,
        itsInverseStrength,
        costs,
        audiences,
        optionalColumns);
  }

  /** Whether the agent's resistance is 1 / (1 + weighted degree), whatever that degree becomes. */
  public boolean followsDegree(int agent) {
    double[] marks = optional(OptionalColumn.FOLLOWS_DEGREE);
    return marks != null && marks[agent] == 1;
  }

  public double cost(int agent) {
    return costs == null ? 1 : costs[agent];
  }

  public double audience(int agent) {
    return audiences == null ? 1 : audiences[agent];
  }
}
