package suasion.graph.placement;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import suasion.graph.Boundary;
import suasion.model.ArrayOps;
import suasion.runtime.Addressed;

/** Numbers about the nodes that one block exports to another, in the order of their boundary. */
record GhostValues(int sender, int[][] columns) implements Serializable {
  static Iterator<Addressed<GhostValues>> pack(int sender, Boundary boundary, int[]... columns) {
    return Addressed.of(
        boundary.exports(), nodes -> new GhostValues(sender, gather(columns, nodes)));
  }

  /** A copy of a block's values, with the ghosts' from one column of the messages. */
  static int[] unpack(Boundary boundary, int[] values, List<GhostValues> inbox, int column) {
    int[] all = values.clone();
    for (GhostValues message : inbox) {
      int[] ghosts = boundary.imports()[message.sender];
      for (int i = 0; i < ghosts.length; i++) {
        all[ghosts[i]] = message.columns[column][i];
      }
    }
    return all;
  }

  private static int[][] gather(int[][] columns, int[] nodes) {
    return Stream.of(columns).map(column -> ArrayOps.gather(column, nodes)).toArray(int[][]::new);
  }
}
