package suasion.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Lines up the agents of a directed graph so that the listened-to come first: by strong component,
 * and within one in the order that a depth-first search finishes them. This is Tarjan's algorithm,
 * with the search's path on a stack of its own, as it may be as long as the graph.
 */
public final class FlowOrder {

  private static final int PLACED = Integer.MAX_VALUE;

  private FlowOrder() {}

  /**
   * The place of each agent, whose entries are {@code start[i]} to {@code start[i + 1] - 1}.
   *
   * @param targets the agent that an entry leads to, or a negative number if it is to be passed
   *     over
   */
  public static int[] places(int[] start, IntUnaryOperator targets) {
    int size = start.length - 1;
    int[] next = Arrays.copyOf(start, size);
    // An agent's place holds its number in the order of discovery, from 1, until it is placed.
    int[] place = new int[size];
    int[] lowest = new int[size];
    int[] path = new int[size];
    int[] finished = new int[size];
    int[] finishedBefore = new int[size];
    int found = 0;
    int waiting = 0;
    int placed = 0;
    for (int root = 0; root < size; root++) {
      path[0] = root;
      for (int depth = lowest[root] == 0 ? 0 : -1; depth >= 0; ) {
        int agent = path[depth];
        if (lowest[agent] == 0) {
          place[agent] = ++found;
          lowest[agent] = found;
          finishedBefore[depth] = waiting;
        }
        if (next[agent] < start[agent + 1]) {
          int other = targets.applyAsInt(next[agent]);
          if (other >= 0 && lowest[other] == 0) {
            path[++depth] = other;
          } else {
            lowest[agent] = Math.min(lowest[agent], other < 0 ? PLACED : lowest[other]);
            next[agent]++;
          }
          continue;
        }
        finished[waiting++] = agent;
        if (lowest[agent] == place[agent]) {
          for (int k = finishedBefore[depth]; k < waiting; k++) {
            place[finished[k]] = placed++;
            lowest[finished[k]] = PLACED;
          }
          waiting = finishedBefore[depth];
        }
        depth--;
      }
    }
    return place;
  }
}
