package suasion.optimize.problem;

import java.io.Serializable;
import suasion.optimize.OutcomeColumn;

/**
 * How a result shows a lever's variables.
 *
 * @param noun what a sentence calls a variable
 * @param stem how the columns of the list of changes begin, such as {@code weight} in {@code
 *     weight_after}
 * @param before the column of the result that has its initial value
 * @param after the column that has its planned value
 */
public record LeverOutput(String noun, String stem, OutcomeColumn before, OutcomeColumn after)
    implements Serializable {
  /** For a lever that changes no column of the agents. Its changes have a table of their own. */
  public static LeverOutput ofEdges(String noun) {
    return new LeverOutput(noun, "weight", OutcomeColumn.OPINION, OutcomeColumn.OPINION);
  }
}
