package suasion.graph;

import java.util.Arrays;
import suasion.graph.Census.Count;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.model.Workers;

/**
 * Turns rows of raw edges into rows of distinct neighbours, in place. Repeats within one direction
 * are merged by the rules; an undirected edge then takes the larger of its two directions. A pair
 * stands in the rows of both its ends, and is counted in that of the end with the lower id.
 */
final class RowMerger {
  /** Ranges of so many entries share out evenly, whatever the number of threads. */
  private static final int RANGE_ENTRIES = 1 << 16;

  private final Ids ids;
  private final GraphRules rules;
  private final int[] keys;
  private final double[] out;
  private final double[] in;
  private final Census census = new Census();
  private int next;

  private RowMerger(Ids ids, GraphRules rules, int[] keys, double[] out, double[] in) {
    this.ids = ids;
    this.rules = rules;
    this.keys = keys;
    this.out = out;
    this.in = in;
  }

  /** A raw entry: the other end, and in the last bit whether that end is the listener. */
  static int key(int other, boolean otherListens) {
    return other << 1 | (otherListens ? 1 : 0);
  }

  /** Cuts rows into so many ranges of about equally many entries, and returns their ends. */
  static int[] evenRanges(int[] start, int count) {
    int rows = start.length - 1;
    int[] ends = new int[count + 1];
    for (int range = 1, row = 0; range <= count; range++) {
      while (row < rows && (range == count || start[row] < (long) start[rows] * range / count)) {
        row++;
      }
      ends[range] = row;
    }
    return ends;
  }

  /** Takes over the arrays, and adds what it counts to the census. */
  static Adjacency merge(
      Ids ids,
      GraphRules rules,
      int[] start,
      int[] keys,
      double[] weights,
      Census census,
      Workers workers) {
    double[] in = rules.directed() ? new double[weights.length] : weights;
    int[] ranges = evenRanges(start, 1 + start[start.length - 1] / RANGE_ENTRIES);
    int[] merged = new int[start.length];
    RowMerger[] mergers = new RowMerger[ranges.length - 1];
    workers.run(
        mergers.length,
        range -> {
          mergers[range] = new RowMerger(ids, rules, keys, weights, in);
          int end = start[ranges[range]];
          for (int agent = ranges[range]; agent < ranges[range + 1]; agent++) {
            merged[agent + 1] = mergers[range].mergeRow(agent, start[agent], start[agent + 1], end);
            end += merged[agent + 1];
          }
        });
    ArrayOps.accumulate(merged, 0);
    for (int range = 0; range < mergers.length; range++) {
      census.merge(mergers[range].census);
      int to = merged[ranges[range]];
      mergers[range].closeGap(start[ranges[range]], to, merged[ranges[range + 1]] - to);
    }
    return new Adjacency(merged, keys, weights, in);
  }

  /** Merges one row's entries, writes them from {@code place} on, and returns their number. */
  private int mergeRow(int agent, int from, int to, int place) {
    Sorting.sortRange(keys, out, from, to);
    int end = place;
    next = from;
    while (next < to) {
      int other = keys[next] >>> 1;
      double listens = takeDirection(agent, key(other, false), to);
      double listened = takeDirection(agent, key(other, true), to);
      count(agent, other, listens, listened);
      if (other != agent || rules.keepLoops()) {
        boolean symmetric = other == agent || !rules.directed();
        keys[end] = other;
        out[end] = symmetric && listened > listens ? listened : listens;
        in[end] = symmetric ? out[end] : listened;
        end++;
      }
    }
    return end - place;
  }

  /** The merged weight of the entries with this key, which come next, or 0 if there are none. */
  private double takeDirection(int agent, int key, int to) {
    int first = next;
    while (next < to && keys[next] == key) {
      next++;
    }
    if (next - first <= 1) {
      return next == first ? 0 : out[first];
    }
    // Sorted, so that a sum does not depend on the order in which rows arrived.
    Arrays.sort(out, first, next);
    if (agent <= key >>> 1) {
      census.add(Count.REPEATED_EDGES, next - first - 1L);
      if (out[first] != out[next - 1]) {
        census.addExample(Count.REPEATS_WITH_OTHER_WEIGHT, describe(agent, key >>> 1));
      }
    }
    return rules.sumRepeats() ? Arrays.stream(out, first, next).sum() : out[next - 1];
  }

  private void count(int agent, int other, double listens, double listened) {
    if (agent == other) {
      census.add(Count.SELF_LOOPS, 1);
    } else if (listens > 0 && listened > 0 && agent < other) {
      census.add(Count.EDGES_IN_BOTH_DIRECTIONS, 1);
      if (listens != listened && !rules.directed()) {
        census.addExample(Count.DIRECTIONS_WITH_OTHER_WEIGHT, describe(agent, other));
      }
    }
  }

  private void closeGap(int from, int to, int length) {
    if (from != to) {
      System.arraycopy(keys, from, keys, to, length);
      System.arraycopy(out, from, out, to, length);
      if (rules.directed()) {
        System.arraycopy(in, from, in, to, length);
      }
    }
  }

  private String describe(int agent, int other) {
    return "(" + ids.text(agent) + ", " + ids.text(other) + ")";
  }
}
