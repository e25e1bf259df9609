package suasion.graph.components;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import suasion.graph.Boundary;
import suasion.graph.Draft;
import suasion.graph.SymmetricDraft;
import suasion.model.ArrayOps;

/**
 * A draft in which the agents that its own edges connect are one vertex. A vertex has the block's
 * number in its upper half, and the place of its first agent in the lower.
 *
 * @param members the vertex at each member's place
 * @param exports for each block, the vertices of the agents in {@link Boundary#exports}
 * @param imports likewise for {@link Boundary#imports}
 */
public record MergedDraft(VertexPairs members, long[][] exports, long[][] imports)
    implements Serializable {

  public static MergedDraft of(Draft draft) {
    long block = draft.share().block();
    long[] vertices =
        Arrays.stream(Components.roots(draft)).mapToLong(root -> block << 32 | root).toArray();
    int[] members = draft.members().stream().toArray();
    Boundary boundary = SymmetricDraft.of(draft).boundary();
    return new MergedDraft(
        new VertexPairs(
            Arrays.stream(members).asLongStream().toArray(), ArrayOps.gather(vertices, members)),
        select(vertices, boundary.exports()),
        select(vertices, boundary.imports()));
  }

  /** An edge from each ghost's vertex here to its vertex in the block that exported it. */
  public VertexPairs crossings(List<long[]> exported) {
    VertexPairs.Builder edges = new VertexPairs.Builder();
    for (long[] theirs : exported) {
      long[] own = imports[(int) (theirs[0] >>> 32)];
      IntStream.range(0, own.length).forEach(i -> edges.add(own[i], theirs[i]));
    }
    return edges.build();
  }

  private static long[][] select(long[] vertices, int[][] places) {
    return Arrays.stream(places)
        .map(some -> ArrayOps.gather(vertices, some))
        .toArray(long[][]::new);
  }
}
