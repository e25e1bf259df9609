package suasion.experiment;

import java.util.stream.IntStream;

/**
 * How many edges each rank of a {@link SyntheticGraph} creates. The quotas add up to the edge count
 * exactly, and no rank's quota exceeds the number of ranks before it.
 *
 * <p>They are stacked from levels, counted from 0: level j gives one edge to each rank in {@code
 * [start(j), ends[j])}. Level 0 is a spanning tree. The others end at {@link RandomWiring#reach},
 * whose scale is found by bisection.
 */
final class EdgeQuotas {
  private static final int WIDEST_STRIDE = 32;
  private static final int BISECTIONS = 128;

  private final RandomWiring wiring;
  private final int agents;
  private final int treeEnd;

  /** The ranks between the starts of two levels. It keeps a sparse graph's core from a clique. */
  private final int stride;

  private final int[] ends;

  EdgeQuotas(RandomWiring wiring, int agents, long edges) {
    this.wiring = wiring;
    this.agents = agents;
    treeEnd = (int) Math.min(agents, edges + 1);
    double sparsity = agents * (agents - 1.0) / 2 / Math.max(1, edges);
    stride = (int) Math.max(1, Math.min(WIDEST_STRIDE, Math.sqrt(sparsity)));
    double tooFew = 0;
    double enough = 1;
    while (total(enough) < edges) {
      enough *= 2;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (tooFew + enough) / 2;
      if (total(middle) < edges) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }

    // Several levels may grow at the same scale: the lowest get the edges that are still missing.
    long missing = edges - total(tooFew);
    ends = new int[levels(enough)];
    for (int level = 0; level < ends.length; level++) {
      ends[level] = (int) Math.min(end(level, enough), end(level, tooFew) + missing);
      missing -= ends[level] - end(level, tooFew);
    }
  }

  int of(int rank) {
    int level = 0;
    while (level < ends.length && start(level) <= rank && rank < ends[level]) {
      level++;
    }
    return level;
  }

  private long start(int level) {
    return 1 + (long) level * stride;
  }

  private long end(int level, double scale) {
    double reach = level == 0 ? treeEnd : wiring.reach(level, scale);
    return Math.max(start(level), (long) Math.min(agents, reach));
  }

  private int levels(double scale) {
    int level = 0;
    while (end(level, scale) > start(level)) {
      level++;
    }
    return level;
  }

  private long total(double scale) {
    return IntStream.range(0, levels(scale)).mapToLong(j -> end(j, scale) - start(j)).sum();
  }
}
