package suasion.graph.components;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import suasion.graph.Draft;

/**
 * The connected components of a graph, with directions ignored.
 *
 * @param largest the number of agents in the largest
 */
public record Components(long count, long largest) {

  /** Components together with the members of the largest. */
  public record Found(Components components, BitSet members) {}

  /** For a draft of the whole graph. Among equals, the one with the first id is the largest. */
  public static Found find(Draft draft) {
    int[] roots = roots(draft);
    int[] sizes = new int[roots.length];
    for (int root : roots) {
      sizes[root]++;
    }
    int best = 0;
    long count = 0;
    for (int agent = 0; agent < roots.length; agent++) {
      count += sizes[agent] > 0 ? 1 : 0;
      best = sizes[agent] > sizes[best] ? agent : best;
    }
    BitSet members = new BitSet(roots.length);
    for (int agent = 0; agent < roots.length; agent++) {
      members.set(agent, roots[agent] == best);
    }
    return new Found(new Components(count, members.cardinality()), members);
  }

  /** For each agent of a draft, the first agent that the draft's edges connect it to. */
  static int[] roots(Draft draft) {
    int[] parent = IntStream.range(0, draft.ids().size()).toArray();
    draft.pairs().forEach((agent, other, out, in) -> unite(parent, agent, other));
    Arrays.setAll(parent, agent -> root(parent, agent));
    return parent;
  }

  /** For each vertex, the first that the edges connect it to: union-find with path halving. */
  static int[] roots(int vertices, int[] sources, int[] targets) {
    int[] parent = IntStream.range(0, vertices).toArray();
    for (int edge = 0; edge < sources.length; edge++) {
      unite(parent, sources[edge], targets[edge]);
    }
    Arrays.setAll(parent, agent -> root(parent, agent));
    return parent;
  }

  private static void unite(int[] parent, int vertex, int neighbour) {
    int one = root(parent, vertex);
    int other = root(parent, neighbour);
    parent[Math.max(one, other)] = Math.min(one, other);
  }

  private static int root(int[] parent, int agent) {
    int at = agent;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
