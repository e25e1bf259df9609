package suasion.graph.rewiring;

import java.io.Serializable;
import java.util.Iterator;
import java.util.function.IntUnaryOperator;
import suasion.graph.IdIndex;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.runtime.Addressed;

/**
 * Rows of a table that names pairs of agents.
 *
 * @param ends the sources, and then the targets
 * @param owners for each end, the block that owns it, or {@link #UNKNOWN}
 */
public record Pairs(Ids[] ends, int[][] owners, double[] weights, double[] costs)
    implements Serializable {
  public static final int UNKNOWN = IdIndex.ABSENT;

  /** Rows whose ends are yet to be {@linkplain #locate located}. */
  public static Pairs of(Ids sources, Ids targets, double[] weights, double[] costs) {
    return new Pairs(new Ids[] {sources, targets}, new int[2][sources.size()], weights, costs);
  }

  public int size() {
    return weights.length;
  }

  /** These rows, with the owner of each row's source (0) or target (1). */
  public Pairs locate(int end, IntUnaryOperator ownerOfRow) {
    int[][] known = owners.clone();
    known[end] = ArrayOps.ints(size(), ownerOfRow);
    return new Pairs(ends, known, weights, costs);
  }

  public Pairs select(int[] rows) {
    return new Pairs(
        new Ids[] {ends[0].select(rows), ends[1].select(rows)},
        new int[][] {ArrayOps.gather(owners[0], rows), ArrayOps.gather(owners[1], rows)},
        ArrayOps.gather(weights, rows),
        ArrayOps.gather(costs, rows));
  }

  /** Sends each row to the owners of its ends. One with an unknown end goes to a single block. */
  public Iterator<Addressed<Pairs>> toOwners(int blocks) {
    int[] homes = new int[2 * size()];
    for (int row = 0; row < size(); row++) {
      boolean known = isKnown(row);
      homes[2 * row] = known ? owners[0][row] : Hashes.owner(ends[0].key(row), blocks);
      homes[2 * row + 1] = known && owners[1][row] != owners[0][row] ? owners[1][row] : -1;
    }
    return Addressed.split(
        homes, blocks, places -> select(ArrayOps.ints(places.length, i -> places[i] / 2)));
  }

  boolean isKnown(int row) {
    return owners[0][row] != UNKNOWN && owners[1][row] != UNKNOWN;
  }
}
