package suasion.model;

import java.io.Serializable;

/**
 * Which values cross between one block and each of the others. Both sides list the agents in the
 * order of their ids, so a message is a bare array.
 *
 * @param exports for each block, the agents here that it needs
 * @param importStart for each block, the column at which its agents start; then the column count
 */
public record Routing(int[][] exports, int[] importStart) implements Serializable {

  public int columns() {
    return importStart[importStart.length - 1];
  }
}
