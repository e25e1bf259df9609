package suasion.graph.placement;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lines nodes up so that each community is a run, after Arai et al.'s Rabbit Order. From the lowest
 * degree up, each node, with all that has joined it, joins the neighbouring group that adds most to
 * the modularity. The result is a forest, which is read depth first.
 */
public final class Communities {
  private static final int NONE = -1;
  private static final int[] NO_TIES = {};

  private final int[] start;
  private final int[] neighbours;
  private final float[] strengths;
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

  private Communities(int[] start, int[] neighbours, float[] strengths, double[] volume) {
    int size = start.length - 1;
    this.start = start;
    this.neighbours = neighbours;
    this.strengths = strengths;
    this.volume = volume.clone();
    totalVolume = Arrays.stream(volume).sum();
    head = IntStream.range(0, size).toArray();
    lastJoiner = new int[size];
    Arrays.fill(lastJoiner, NONE);
    earlierJoiner = lastJoiner.clone();
    ties = new int[size][];
    tieTo = new float[size];
    met = new int[size];
    allowance = 8L * neighbours.length;
  }

  /**
   * Each node's place in the line. Nodes are numbered by falling volume, with rows as in {@link
   * Adjacency}; a row may leave ties out.
   *
   * @param strengths the edges that each entry stands for
   * @param volume the ends of edges that each node stands for
   */
  public static int[] places(int[] start, int[] neighbours, float[] strengths, double[] volume) {
    Communities communities = new Communities(start, neighbours, strengths, volume);
    for (int node = start.length - 2; node >= 0; node--) {
      communities.join(node);
    }
    return communities.line();
  }

  private void join(int node) {
    metCount = 0;
    for (int entry = start[node]; entry < start[node + 1]; entry++) {
      meet(neighbours[entry], strengths[entry]);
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
      ties[node] = best < node && allowance > 0 ? tiesBeyond(node, best) : NO_TIES;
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

  private int[] line() {
    int[] place = new int[head.length];
    int[] waiting = met;
    int placed = 0;
    for (int root = 0; root < head.length; root++) {
      waiting[0] = root;
      for (int count = head[root] == root ? 1 : 0; count > 0; ) {
        int node = waiting[--count];
        place[node] = placed++;
        for (int joiner = lastJoiner[node]; joiner != NONE; joiner = earlierJoiner[joiner]) {
          waiting[count++] = joiner;
        }
      }
    }
    return place;
  }
}
