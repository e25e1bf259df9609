package suasion.graph.placement;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import suasion.graph.Votes;
import suasion.model.ArrayOps;
import suasion.model.Sorting;
import suasion.runtime.Addressed;

/**
 * What one block's nodes add to the clusters that another block will hold.
 *
 * @param clusters their names, rising
 * @param start of each cluster's row in {@code targets} and {@code ties}
 * @param targets the names of other clusters
 */
record ClusterPieces(
    int sender,
    int[] clusters,
    double[] work,
    double[] volume,
    int[] start,
    int[] targets,
    float[] ties)
    implements Serializable {

  /**
   * Sums a block's members by their labels.
   *
   * @param blocks of the next level
   * @param mostTies the strongest ties that a piece keeps
   */
  static List<Addressed<ClusterPieces>> cut(Level level, int[] labels, int blocks, int mostTies) {
    int[] members = level.members();
    long[] keys =
        ArrayOps.longs(
            members.length, i -> (long) (labels[members[i]] % blocks) << 32 | labels[members[i]]);
    int[] order = Sorting.sort(keys);
    Cutter cutter = new Cutter(level, labels, mostTies);
    List<Addressed<ClusterPieces>> messages = new ArrayList<>();
    for (int from = 0, to = 0; from < keys.length; from = to) {
      int receiver = (int) (keys[from] >>> 32);
      while (to < keys.length && keys[to] >>> 32 == receiver) {
        to++;
      }
      messages.add(new Addressed<>(receiver, cutter.sum(keys, order, from, to)));
    }
    return messages;
  }

  private static final class Cutter {
    private final Level level;
    private final int[] labels;
    private final int mostTies;
    private final Votes votes = new Votes();
    private int[] targets = new int[1 << 10];
    private float[] ties = new float[targets.length];
    private int entries;

    Cutter(Level level, int[] labels, int mostTies) {
      this.level = level;
      this.labels = labels;
      this.mostTies = mostTies;
    }

    ClusterPieces sum(long[] keys, int[] order, int from, int to) {
      int[] clusters =
          IntStream.range(from, to)
              .filter(i -> i == from || keys[i] != keys[i - 1])
              .map(i -> (int) keys[i])
              .toArray();
      double[] work = new double[clusters.length];
      double[] volume = new double[clusters.length];
      int[] start = new int[clusters.length + 1];
      entries = 0;
      for (int piece = 0, i = from; piece < clusters.length; piece++) {
        for (; i < to && (int) keys[i] == clusters[piece]; i++) {
          work[piece] += level.work()[order[i]];
          volume[piece] += level.volume()[order[i]];
          countTies(level.members()[order[i]]);
        }
        keepStrongest();
        start[piece + 1] = entries;
      }
      return new ClusterPieces(
          level.block(),
          clusters,
          work,
          volume,
          start,
          Arrays.copyOf(targets, entries),
          Arrays.copyOf(ties, entries));
    }

    private void countTies(int node) {
      for (int entry = level.start()[node]; entry < level.start()[node + 1]; entry++) {
        if (labels[level.other()[entry]] != labels[node]) {
          votes.add(labels[level.other()[entry]], level.tie(entry));
        }
      }
    }

    private void keepStrongest() {
      int kept = Math.min(mostTies, votes.count());
      float weakest = 0;
      int stronger = 0;
      if (kept < votes.count()) {
        float[] sorted = new float[votes.count()];
        for (int i = 0; i < sorted.length; i++) {
          sorted[i] = votes.sum(i);
        }
        Arrays.sort(sorted);
        weakest = sorted[sorted.length - kept];
        while (stronger < kept && sorted[sorted.length - 1 - stronger] > weakest) {
          stronger++;
        }
      }
      if (entries + kept > targets.length) {
        targets = Arrays.copyOf(targets, 2 * (entries + kept));
        ties = Arrays.copyOf(ties, targets.length);
      }
      for (int i = 0, equals = kept - stronger; i < votes.count(); i++) {
        float tie = votes.sum(i);
        if (tie > weakest || (tie == weakest && equals-- > 0)) {
          targets[entries] = votes.candidate(i);
          ties[entries++] = tie;
        }
      }
      votes.clear();
    }
  }
}
