package suasion.graph;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The connected components of a graph, with directions ignored.
 *
 * @param largest the number of agents in the largest
 */
public record Components(long count, long largest) {

  /** Components together with the draft cut down to the largest. */
  public record Found(Components components, BitSet largest) {}

  /**
   * Union-find on a draft of the whole graph. Among equals, the one with the first id is largest.
   */
  public static Found find(Draft draft) {
    int[] parent = IntStream.range(0, draft.ids().size()).toArray();
    Pairs pairs = draft.pairs();
    for (int pair = 0; pair < pairs.size(); pair++) {
      int one = root(parent, pairs.low()[pair]);
      int other = root(parent, pairs.high()[pair]);
      parent[Math.max(one, other)] = Math.min(one, other);
    }
    int[] sizes = new int[parent.length];
    for (int agent = 0; agent < parent.length; agent++) {
      sizes[root(parent, agent)]++;
    }
    int best = 0;
    long count = 0;
    for (int agent = 0; agent < parent.length; agent++) {
      count += sizes[agent] > 0 ? 1 : 0;
      best = sizes[agent] > sizes[best] ? agent : best;
    }
    BitSet largest = new BitSet(parent.length);
    for (int agent = 0; agent < parent.length; agent++) {
      largest.set(agent, root(parent, agent) == best);
    }
    return new Found(new Components(count, largest.cardinality()), largest);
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
