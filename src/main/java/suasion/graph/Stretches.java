package suasion.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import suasion.model.Workers;

/**
 * Lines up a whole graph in stretches that hold their neighbours. It finds small clusters by label
 * propagation, then clusters of those, and so on, and lays each cluster out as one run. It looks
 * only at a {@link NeighbourSample}, so its work grows with the agents and not with the edges.
 *
 * <p>The nodes of a round move in a fixed number of waves, and each wave sees only the earlier
 * ones. So the result does not depend on the threads.
 */
final class Stretches {

  private static final int LEVELS = 5;
  private static final int ROUNDS = 2;
  private static final int WAVES = 16;
  private static final int RANGE = 1 << 11;

  /** The most agents in a cluster of the first level, and the factor for each further level. */
  private static final int FIRST_LIMIT = 256;

  private static final int GROWTH = 4;

  private final NeighbourSample graph;
  private final int[] labels;
  private final int[] wishes;
  private final Workers workers;

  /** For each label, the agents that have it. */
  private final int[] sizes;

  private final long limit;

  private Stretches(NeighbourSample graph, int[] labels, long limit, Workers workers) {
    this.graph = graph;
    this.labels = labels;
    this.limit = limit;
    this.workers = workers;
    wishes = new int[labels.length];
    sizes = new int[labels.length];
    for (int node = 0; node < labels.length; node++) {
      sizes[labels[node]] += graph.agents()[node];
    }
  }

  /** The stretch of each agent, given how many neighbours it has. */
  static int[] of(PairRows pairs, int[] neighbours, Workers workers) {
    NeighbourSample agents = NeighbourSample.of(pairs, neighbours);
    int[] stretches = places(agents, 0, FIRST_LIMIT, workers);
    for (int agent = 0; agent < stretches.length; agent++) {
      stretches[agent] /= Ordering.STRETCH;
    }
    // Last, each agent moves to the stretch that has most of its neighbours.
    return new Stretches(agents, stretches, 2L * Ordering.STRETCH, workers).propagate(1);
  }

  /** For each node, the place in the line at which its agents begin. */
  private static int[] places(NeighbourSample graph, int level, long limit, Workers workers) {
    int[] clusters = IntStream.range(0, graph.size()).toArray();
    int[] next;
    if (level == LEVELS) {
      Arrays.fill(clusters, 0);
      next = new int[1];
    } else {
      new Stretches(graph, clusters, limit, workers).propagate(ROUNDS);
      next = places(graph.contract(clusters, workers), level + 1, GROWTH * limit, workers);
    }
    int[] places = new int[clusters.length];
    for (int node = 0; node < places.length; node++) {
      places[node] = next[clusters[node]];
      next[clusters[node]] += graph.agents()[node];
    }
    return places;
  }

  private int[] propagate(int rounds) {
    int length = 1 + labels.length / WAVES;
    for (int wave = 0; wave < rounds * WAVES; wave++) {
      int first = Math.min(labels.length, wave % WAVES * length);
      int end = Math.min(labels.length, first + length);
      workers.inRanges(end - first, RANGE, (from, to) -> wish(first + from, first + to));
      grant(first, end);
    }
    return labels;
  }

  private void wish(int from, int to) {
    int[] start = graph.start();
    int first = start[from];
    // Labels are fetched in a loop of their own, in which the cache misses overlap.
    int[] heard = new int[start[to] - first];
    for (int entry = 0; entry < heard.length; entry++) {
      heard[entry] = labels[graph.other()[first + entry]];
    }
    for (int node = from; node < to; node++) {
      wishes[node] =
          favourite(heard, start[node] - first, graph.end()[node] - first, first, labels[node]);
    }
  }

  /** The label with the most ties. Equals go by a hash, so that neighbours break them alike. */
  private int favourite(int[] heard, int from, int to, int offset, int current) {
    byte[] ties = graph.ties();
    long best = current;
    for (int entry = from; entry < to; entry++) {
      int label = heard[entry];
      int votes = 0;
      for (int other = from; other < to; other++) {
        // The mask is all ones if the labels are equal.
        votes += ties[offset + other] & (((heard[other] ^ label) - 1) >> 31);
      }
      long score = ((long) ((votes << 16) | ((label * 0x9E3779B9) >>> 16)) << Integer.SIZE) | label;
      // The larger of the two, without a test that would be mispredicted.
      best -= (best - score) & ((best - score) >> 63);
    }
    return (int) best;
  }

  /** Nobody joins a cluster that has just emptied, or two neighbours would only swap labels. */
  private void grant(int from, int to) {
    for (int node = from; node < to; node++) {
      int wish = wishes[node];
      int agents = graph.agents()[node];
      if (wish != labels[node] && sizes[wish] > 0 && (long) sizes[wish] + agents <= limit) {
        sizes[labels[node]] -= agents;
        sizes[wish] += agents;
        labels[node] = wish;
      }
    }
  }
}
