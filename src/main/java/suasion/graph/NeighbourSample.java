package suasion.graph;

import java.util.Arrays;
import suasion.block.Links;
import suasion.model.ArrayOps;
import suasion.model.Workers;

/**
 * A few neighbours of each node of a graph, whose nodes are agents or clusters of them. Node i has
 * the entries {@code start[i]} to {@code end[i] - 1}, and unused room up to {@code start[i + 1]}.
 *
 * @param ties how many edges each entry stands for, relative to the others of its row
 * @param agents in each node
 */
record NeighbourSample(int[] start, int[] end, int[] other, byte[] ties, int[] agents) {
  private static final int MOST_NEIGHBOURS = 12;
  private static final int RANGE = 1 << 11;

  /** So many members of a cluster show its neighbours well enough. */
  private static final int POLLED = 48;

  /** A cluster forgets a tie that is this many times weaker than its strongest. */
  private static final int FAINT = 4;

  /** Of a dense graph it takes only every so many edges. A hub keeps those that come first. */
  static NeighbourSample of(PairRows pairs, int[] neighbours) {
    int[] ones = new int[neighbours.length];
    Arrays.fill(ones, 1);
    NeighbourSample sample = withRoom(neighbours, ones);
    Arrays.fill(sample.ties, (byte) 1);
    long edges = pairs.chunks().stream().mapToLong(chunk -> chunk.column().length).sum();
    int stride = (int) Math.max(1, 2 * edges / neighbours.length / MOST_NEIGHBOURS);
    for (Links chunk : pairs.chunks()) {
      sample.offer(PairRows.agents(chunk), chunk.column(), stride);
    }
    return sample;
  }

  int size() {
    return agents.length;
  }

  /**
   * The graph between the clusters that these labels make. It numbers the labels from 0, in place.
   */
  NeighbourSample contract(int[] labels, Workers workers) {
    int[] number = new int[size()];
    int count = 0;
    for (int node = 0; node < labels.length; node++) {
      if (number[labels[node]] == 0) {
        number[labels[node]] = ++count;
      }
      labels[node] = number[labels[node]] - 1;
    }
    int[] firstMember = new int[count + 1];
    int[] entries = new int[count];
    int[] sizes = new int[count];
    for (int node = 0; node < labels.length; node++) {
      firstMember[labels[node] + 1]++;
      entries[labels[node]] += end[node] - start[node];
      sizes[labels[node]] += agents[node];
    }
    ArrayOps.accumulate(firstMember, 0);
    int[] next = firstMember.clone();
    int[] members = number;
    for (int node = 0; node < labels.length; node++) {
      members[next[labels[node]]++] = node;
    }
    NeighbourSample coarse = withRoom(entries, sizes);
    workers.inRanges(
        count,
        Math.max(1, (int) ((long) RANGE * count / size())),
        (from, to) -> {
          Votes votes = new Votes();
          for (int cluster = from; cluster < to; cluster++) {
            int stride = 1 + (firstMember[cluster + 1] - firstMember[cluster]) / POLLED;
            for (int member = firstMember[cluster];
                member < firstMember[cluster + 1];
                member += stride) {
              poll(members[member], labels, votes);
            }
            coarse.keepStrongest(cluster, votes);
            votes.clear();
          }
        });
    return coarse;
  }

  private static NeighbourSample withRoom(int[] neighbours, int[] agents) {
    int most = Math.min(MOST_NEIGHBOURS, (Integer.MAX_VALUE - 8) / agents.length);
    int[] start = new int[agents.length + 1];
    for (int node = 0; node < agents.length; node++) {
      start[node + 1] = start[node] + Math.min(most, neighbours[node]);
    }
    int room = start[agents.length];
    return new NeighbourSample(
        start, Arrays.copyOf(start, agents.length), new int[room], new byte[room], agents);
  }

  private void offer(int[] ends, int[] keys, int stride) {
    for (int entry = 0; entry < keys.length; entry += stride) {
      offer(ends[entry], PairRows.other(keys[entry]));
      offer(PairRows.other(keys[entry]), ends[entry]);
    }
  }

  private void offer(int node, int neighbour) {
    if (end[node] < start[node + 1] && node != neighbour) {
      other[end[node]++] = neighbour;
    }
  }

  private void poll(int node, int[] labels, Votes votes) {
    for (int entry = start[node]; entry < end[node]; entry++) {
      if (labels[other[entry]] != labels[node]) {
        votes.add(labels[other[entry]], ties[entry]);
      }
    }
  }

  /** Takes the ties in a few passes, the strongest first, until the row is full. */
  private void keepStrongest(int node, Votes votes) {
    float strongest = 0;
    for (int i = 0; i < votes.count(); i++) {
      strongest = votes.sum(i) > strongest ? votes.sum(i) : strongest;
    }
    float scale = Math.min(1, Byte.MAX_VALUE / strongest);
    for (float above = strongest; above >= 1 && above * FAINT > strongest; above /= 2) {
      for (int i = 0; i < votes.count() && end[node] < start[node + 1]; i++) {
        if (votes.sum(i) <= above && votes.sum(i) > above / 2) {
          ties[end[node]] = (byte) (scale * votes.sum(i));
          other[end[node]++] = votes.candidate(i);
        }
      }
    }
  }
}
