package suasion.optimize.problem;

import java.io.Serializable;
import suasion.optimize.OutcomeColumn;

/**
 * How a result shows a lever's variables.
 *
 * @param noun what a sentence calls a variable
 * @param before the column of the result that has its initial value
 * @param after the column that has its planned value
 * @param heading of its column in the terminal's list of the largest changes
 * @param listsBefore whether that column shows the initial value too
 */
public record LeverOutput(
    String noun, OutcomeColumn before, OutcomeColumn after, String heading, boolean listsBefore)
    implements Serializable {
  /** For a lever that changes no column of the agents. Its changes have a table of their own. */
  public static LeverOutput ofEdges(String noun) {
    return new LeverOutput(noun, OutcomeColumn.OPINION, OutcomeColumn.OPINION, "weight", true);
  }
}
