package suasion.block;

import java.io.Serializable;
import java.util.function.IntUnaryOperator;
import suasion.model.ArrayOps;

/**
 * The far values that some tiles of rows read from copies of their own, in the last columns.
 *
 * @param scatter from the columns of agents and ghosts to those of the copies
 * @param tileStart the row at which each tile starts; then where the last one ends
 * @param copyStart likewise the column at which its copies start
 */
public record Copies(Scatter scatter, int[] tileStart, int[] copyStart) implements Serializable {
  public static final Copies NONE =
      new Copies(new Scatter(new int[0], new int[0]), new int[0], new int[0]);

  public int size() {
    return scatter.size();
  }

  /** The tile that a row is in. */
  int tile(int row) {
    return ArrayOps.countBelow(tileStart, row + 1) - 1;
  }

  /** Turns a copy's column into that of its original, and leaves any other as it is. */
  public IntUnaryOperator originals() {
    int first = size() == 0 ? Integer.MAX_VALUE : copyStart[0];
    int[] originals = new int[size()];
    for (int copy = 0; copy < originals.length; copy++) {
      originals[scatter.target()[copy] - first] = scatter.source()[copy];
    }
    return column -> column < first ? column : originals[column - first];
  }
}
