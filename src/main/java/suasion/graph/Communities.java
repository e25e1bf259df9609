package suasion.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lines agents up so that each community is a run, after Arai et al.'s Rabbit Order. From the
 * lowest degree up, each agent, with all that has joined it, joins the neighbouring group that adds
 * most to the modularity. The result is a forest, which is read depth first.
 */
final class Communities {
  private static final int NONE = -1;
  private static final int[] NO_TIES = {};

  private final int[] start;
  private final int[] neighbours;

  /** Leads to the head of the agent's group. */
  private final int[] head;

  /** For a head, the degrees of its group. */
  private final int[] volume;

  private final int[] lastJoiner;
  private final int[] earlierJoiner;

  /** What a joiner hands its head: pairs of a group and the edges to it. */
  private final int[][] ties;

  private final int[] edgesTo;
  private final int[] met;
  private int metCount;

  /** The ties that may still be handed on. It keeps the work linear on any graph. */
  private long allowance;

  private Communities(int[] start, int[] neighbours) {
    int size = start.length - 1;
    this.start = start;
    this.neighbours = neighbours;
    head = IntStream.range(0, size).toArray();
    volume = IntStream.range(0, size).map(agent -> start[agent + 1] - start[agent]).toArray();
    lastJoiner = new int[size];
    Arrays.fill(lastJoiner, NONE);
    earlierJoiner = lastJoiner.clone();
    ties = new int[size][];
    edgesTo = new int[size];
    met = new int[size];
    allowance = 8L * neighbours.length;
  }

  /** Each agent's place in the line. Agents are numbered by falling degree, with rows as in CSR. */
  static int[] places(int[] start, int[] neighbours) {
    Communities communities = new Communities(start, neighbours);
    for (int agent = start.length - 2; agent >= 0; agent--) {
      communities.join(agent);
    }
    return communities.line();
  }

  private void join(int agent) {
    metCount = 0;
    for (int entry = start[agent]; entry < start[agent + 1]; entry++) {
      meet(neighbours[entry], 1);
    }
    for (int joiner = lastJoiner[agent]; joiner != NONE; joiner = earlierJoiner[joiner]) {
      for (int i = 0; i < ties[joiner].length; i += 2) {
        meet(ties[joiner][i], ties[joiner][i + 1]);
      }
      ties[joiner] = NO_TIES;
    }
    int best = bestGroup(agent);
    if (best != NONE) {
      head[agent] = best;
      volume[best] += volume[agent];
      earlierJoiner[agent] = lastJoiner[best];
      lastJoiner[best] = agent;
      ties[agent] = best < agent && allowance > 0 ? tiesBeyond(agent, best) : NO_TIES;
      allowance -= ties[agent].length / 2;
    }
    for (int i = 0; i < metCount; i++) {
      edgesTo[met[i]] = 0;
    }
  }

  private void meet(int other, int edges) {
    int group = other;
    while (head[group] != group) {
      head[group] = head[head[group]];
      group = head[group];
    }
    if (edgesTo[group] == 0) {
      met[metCount++] = group;
    }
    edgesTo[group] += edges;
  }

  private int bestGroup(int agent) {
    double expected = (double) volume[agent] / neighbours.length;
    int best = NONE;
    double bestGain = 0;
    for (int i = 0; i < metCount; i++) {
      double gain = edgesTo[met[i]] - expected * volume[met[i]];
      if (met[i] != agent && gain > bestGain) {
        best = met[i];
        bestGain = gain;
      }
    }
    return best;
  }

  private int[] tiesBeyond(int agent, int joined) {
    int count = metCount - (edgesTo[agent] > 0 ? 2 : 1);
    int[] pairs = count == 0 ? NO_TIES : new int[2 * count];
    for (int i = 0, at = 0; i < metCount; i++) {
      if (met[i] != agent && met[i] != joined) {
        pairs[at++] = met[i];
        pairs[at++] = edgesTo[met[i]];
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
        int agent = waiting[--count];
        place[agent] = placed++;
        for (int joiner = lastJoiner[agent]; joiner != NONE; joiner = earlierJoiner[joiner]) {
          waiting[count++] = joiner;
        }
      }
    }
    return place;
  }
}
