package suasion.fit.history;

import java.io.Serializable;

/**
 * What some agents said, and for each row what its agent had heard by then: the weighted mean of
 * its neighbours' latest earlier opinions on the topic. A row that follows another on its topic,
 * and before which something was heard, is a <i>move</i>.
 *
 * @param heard NaN where no neighbour has spoken yet
 * @param concentration the sum of the squared shares in that mean: the part of one opinion's noise
 *     that survives the averaging
 * @param fresh the same sum over the neighbours who spoke since the agent's previous row
 * @param filledIn by agent
 */
public record Histories(
    Series said, double[] heard, float[] concentration, float[] fresh, FilledIn[] filledIn)
    implements Serializable {
  public boolean hears(int row) {
    return !Double.isNaN(heard[row]);
  }

  boolean isMove(int agent, int row) {
    return hears(row) && !said.opens(agent, row);
  }

  /** The most moves that the agent makes on any one topic, without those held out. */
  public int longestRun(int agent, HoldOut holdOut) {
    int longest = 0;
    int run = 0;
    for (int row = said.start()[agent]; row < said.start()[agent + 1]; row++) {
      run = isMove(agent, row) && !holdOut.holds(said, row) ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
