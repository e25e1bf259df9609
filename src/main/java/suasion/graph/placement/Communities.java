package suasion.graph.placement;

import java.util.Arrays;
import java.util.stream.IntStream;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/**
 * Lines nodes up so that each community is a run, after Arai et al.'s Rabbit Order. From the lowest
 * degree up, each node, with all that has joined it, joins the neighbouring group that adds most to
 * the modularity. The result is a forest, which is read depth first.
 */
final class Communities {
  private static final int NONE = -1;
  private static final int[] NO_TIES = {};

  private final Level level;

  /** The nodes by falling volume, and the place of each in that order. */
  private final int[] byVolume;

  private final int[] rank;
  private final double totalVolume;

  /** Leads to the head of the node's group. */
  private final int[] head;

  /** For a head, the degrees of its group. */
  private final double[] volume;

  private final int[] lastJoiner;
  private final int[] earlierJoiner;

  /** What a joiner hands its head: pairs of a group and the bits of the tie's strength. */
  private final int[][] ties;

  private final float[] tieTo;
  private final int[] met;
  private int metCount;

  /** The ties that may still be handed on. It keeps the work linear on any graph. */
  private long allowance;

  private Communities(Level level) {
    int size = level.members().length;
    this.level = level;
    volume = level.volume().clone();
    byVolume = Sorting.sort(ArrayOps.longs(size, node -> Long.MAX_VALUE - (long) volume[node]));
    rank = Sorting.invert(byVolume);
    totalVolume = Arrays.stream(volume).sum();
    head = IntStream.range(0, size).toArray();
    lastJoiner = new int[size];
    Arrays.fill(lastJoiner, NONE);
    earlierJoiner = lastJoiner.clone();
    ties = new int[size][];
    tieTo = new float[size];
    met = new int[size];
    allowance = 8L * level.other().length;
  }

  /** The nodes of a level that one block holds whole, in the order of the line. */
  static int[] line(Level level) {
    Communities communities = new Communities(level);
    for (int i = level.members().length - 1; i >= 0; i--) {
      communities.join(communities.byVolume[i]);
    }
    return communities.depthFirst();
  }

  private void join(int node) {
    metCount = 0;
    for (int entry = level.start()[node]; entry < level.start()[node + 1]; entry++) {
      meet(level.other()[entry], level.tie(entry));
    }
    for (int joiner = lastJoiner[node]; joiner != NONE; joiner = earlierJoiner[joiner]) {
      for (int i = 0; i < ties[joiner].length; i += 2) {
        meet(ties[joiner][i], Float.intBitsToFloat(ties[joiner][i + 1]));
      }
      ties[joiner] = NO_TIES;
    }
    int best = bestGroup(node);
    if (best != NONE) {
      head[node] = best;
      volume[best] += volume[node];
      earlierJoiner[node] = lastJoiner[best];
      lastJoiner[best] = node;
      ties[node] = rank[best] < rank[node] && allowance > 0 ? tiesBeyond(node, best) : NO_TIES;
      allowance -= ties[node].length / 2;
    }
    for (int i = 0; i < metCount; i++) {
      tieTo[met[i]] = 0;
    }
  }

  private void meet(int other, float strength) {
    int group = other;
    while (head[group] != group) {
      head[group] = head[head[group]];
      group = head[group];
    }
    if (tieTo[group] == 0) {
      met[metCount++] = group;
    }
    tieTo[group] += strength;
  }

  private int bestGroup(int node) {
    double expected = volume[node] / totalVolume;
    int best = NONE;
    double bestGain = 0;
    for (int i = 0; i < metCount; i++) {
      double gain = tieTo[met[i]] - expected * volume[met[i]];
      if (met[i] != node && gain > bestGain) {
        best = met[i];
        bestGain = gain;
      }
    }
    return best;
  }

  private int[] tiesBeyond(int node, int joined) {
    int count = metCount - (tieTo[node] > 0 ? 2 : 1);
    int[] pairs = count == 0 ? NO_TIES : new int[2 * count];
    for (int i = 0, at = 0; i < metCount; i++) {
      if (met[i] != node && met[i] != joined) {
        pairs[at++] = met[i];
        pairs[at++] = Float.floatToRawIntBits(tieTo[met[i]]);
      }
    }
    return pairs;
  }

  private int[] depthFirst() {
    int[] line = new int[head.length];
    int[] waiting = met;
    int placed = 0;
    for (int root : byVolume) {
      waiting[0] = root;
      for (int count = head[root] == root ? 1 : 0; count > 0; ) {
        int node = waiting[--count];
        line[placed++] = node;
        for (int joiner = lastJoiner[node]; joiner != NONE; joiner = earlierJoiner[joiner]) {
          waiting[count++] = joiner;
        }
      }
    }
    return line;
  }
}
