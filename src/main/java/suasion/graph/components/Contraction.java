package suasion.graph.components;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import suasion.graph.Numbering;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.Workers;

/**
 * One part's share of a round of randomised contraction (Bögeholz, Brand and Todor 2020).
 *
 * <p>The part holds every edge of the vertices that it owns. It labels each set of vertices that
 * those edges connect with the one whose hash is least. The labels are the next round's vertices.
 * Each is the least in some vertex's neighbourhood, so on average at least a quarter of the
 * vertices that have edges disappear, whatever the graph's diameter.
 *
 * @param members the label of each vertex that the part owns
 * @param ghosts the label that this part gives to each neighbour that it does not own
 */
public record Contraction(VertexPairs members, VertexPairs ghosts) implements Serializable {

  /** Contracts the edges from the part's own vertices, by a hash that is new in each round. */
  public static Contraction of(VertexPairs edges, int round) {
    Numbering ends =
        Numbering.of(new Ids[] {Ids.of(edges.keys()), Ids.of(edges.values())}, Workers.SERIAL);
    long[] vertices = ArrayOps.longs(ends.ids().size(), ends.ids()::key);
    int[] roots = Components.roots(vertices.length, ends.take(0), ends.take(1));
    long[] least = vertices.clone();
    for (int i = 0; i < vertices.length; i++) {
      if (Hashes.combine(round, vertices[i]) < Hashes.combine(round, least[roots[i]])) {
        least[roots[i]] = vertices[i];
      }
    }
    VertexPairs.Builder members = new VertexPairs.Builder();
    VertexPairs.Builder ghosts = new VertexPairs.Builder();
    for (int i = 0; i < vertices.length; i++) {
      boolean owned = Arrays.binarySearch(edges.keys(), vertices[i]) >= 0;
      (owned ? members : ghosts).add(vertices[i], least[roots[i]]);
    }
    return new Contraction(members.build(), ghosts.build());
  }

  /**
   * The next round's edges: from each member's label to the labels that other parts gave to that
   * member. Those parts find the same edges in the other direction.
   */
  public VertexPairs nextEdges(List<VertexPairs> labelsElsewhere) {
    VertexPairs.Builder edges = new VertexPairs.Builder();
    for (VertexPairs theirs : labelsElsewhere) {
      for (int i = 0; i < theirs.size(); i++) {
        long own = members.label(theirs.keys()[i]);
        if (own != theirs.values()[i]) {
          edges.add(own, theirs.values()[i]);
        }
      }
    }
    return edges.build();
  }
}
