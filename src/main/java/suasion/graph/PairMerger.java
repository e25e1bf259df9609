package suasion.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Links;
import suasion.graph.Census.Count;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Sorting;

/**
 * Makes one chunk of {@link PairRows} from raw edges. Repeats within one direction are merged by
 * the rules; an undirected edge then takes the larger of its two directions. A pair is counted in
 * the draft of the end with the lower id.
 */
final class PairMerger {
  final Census census = new Census();

  private final Ids ids;
  private final BitSet members;
  private final GraphRules rules;
  private final int firstRow;

  /** In order, each as its row and then its key. */
  private final long[] edges;

  /** Empty if all are 1. */
  private final double[] weights;

  private final int[] start;
  private final int[] keys;
  private double[] merged;
  private int next;
  private int kept;

  PairMerger(
      Ids ids, BitSet members, GraphRules rules, List<DealtEdges> dealt, int chunk, int shift) {
    this.ids = ids;
    this.members = members;
    this.rules = rules;
    firstRow = chunk << shift;
    edges = new long[Math.toIntExact(dealt.stream().mapToLong(batch -> batch.count(chunk)).sum())];
    double[] unsorted =
        new double[dealt.stream().anyMatch(batch -> batch.weights().length > 0) ? edges.length : 0];
    int place = 0;
    for (DealtEdges batch : dealt) {
      place = batch.copy(chunk, edges, unsorted, place);
    }
    int[] order = Sorting.sort(edges);
    weights = unsorted.length == 0 ? unsorted : ArrayOps.gather(unsorted, order);
    start = new int[1 + Math.min(1 << shift, ids.size() - firstRow)];
    // Merged entries overwrite what has been read.
    keys = order;
    merged = weights;
  }

  /** Also marks each agent whom an edge names. */
  Links merge(boolean[] linked) {
    while (next < edges.length) {
      int agent = firstRow + (int) (edges[next] >>> Integer.SIZE);
      int other = PairRows.other((int) edges[next]);
      linked[agent] = true;
      linked[other] = true;
      if (next + 1 < edges.length && (edges[next] ^ edges[next + 1]) > 1 && agent != other) {
        keep(agent, (int) edges[next] & (rules.directed() ? -1 : -2), weight(next++));
      } else {
        mergePair(agent, other);
      }
    }
    ArrayOps.accumulate(start, 0);
    return new Links(
        firstRow,
        start,
        kept == keys.length ? keys : Arrays.copyOf(keys, kept),
        Links.unlessAllOne(kept >= merged.length ? merged : Arrays.copyOf(merged, kept)));
  }

  private void mergePair(int agent, int other) {
    long pair = edges[next] & -2;
    double listens = takeDirection(agent, other, pair);
    double listened = takeDirection(agent, other, pair | 1);
    if (members.get(agent)) {
      count(agent, other, listens, listened);
    }
    if (other == agent && !rules.keepLoops()) {
      return;
    }
    if (listens > 0 || !rules.directed()) {
      keep(
          agent,
          PairRows.key(other, false),
          rules.directed() ? listens : Math.max(listens, listened));
    }
    if (listened > 0 && rules.directed()) {
      keep(agent, PairRows.key(other, true), listened);
    }
  }

  private void keep(int agent, int key, double weight) {
    if (merged.length == 0 && weight != 1) {
      merged = new double[keys.length];
      Arrays.fill(merged, 1);
    }
    if (merged.length > 0) {
      merged[kept] = weight;
    }
    keys[kept++] = key;
    start[agent - firstRow + 1]++;
  }

  /** The merged weight of the copies of this edge, which come next, or 0 if there are none. */
  private double takeDirection(int agent, int other, long edge) {
    int first = next;
    while (next < edges.length && edges[next] == edge) {
      next++;
    }
    if (next - first <= 1) {
      return next == first ? 0 : weight(first);
    }
    if (weights.length > 0) {
      // So that a sum does not depend on the order in which rows arrived.
      Arrays.sort(weights, first, next);
    }
    if (members.get(agent)) {
      census.add(Count.REPEATED_EDGES, next - first - 1L);
      if (weight(first) != weight(next - 1)) {
        census.addExample(Count.REPEATS_WITH_OTHER_WEIGHT, describe(agent, other));
      }
    }
    return rules.sumRepeats()
        ? IntStream.range(first, next).mapToDouble(this::weight).sum()
        : weight(next - 1);
  }

  private double weight(int edge) {
    return weights.length == 0 ? 1 : weights[edge];
  }

  private void count(int agent, int other, double listens, double listened) {
    if (agent == other) {
      census.add(Count.SELF_LOOPS, 1);
    } else if (listens > 0 && listened > 0) {
      census.add(Count.EDGES_IN_BOTH_DIRECTIONS, 1);
      if (listens != listened && !rules.directed()) {
        census.addExample(Count.DIRECTIONS_WITH_OTHER_WEIGHT, describe(agent, other));
      }
    }
  }

  private String describe(int agent, int other) {
    return "(" + ids.text(agent) + ", " + ids.text(other) + ")";
  }
}
