package suasion.fit.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import suasion.fit.timeline.Observations;
import suasion.fit.timeline.Steps;
import suasion.graph.IdIndex;
import suasion.model.ArrayOps;
import suasion.model.Counts;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** The agents of one part in id order, with their observations sorted and grouped into steps. */
public record GatheredSeries(Series said, Counts<Dropped> dropped) implements Serializable {
  private static final int EXAMPLES = 3;

  /** The observations that did not become rows of their own. Their examples are ids. */
  public enum Dropped {
    /** Those whose ids are not in the graph. */
    STRANGERS,
    /** Those that share their agent, topic and time with an earlier one. */
    REPEATED,
    /** Those of them that also differ from it. */
    CONFLICTS
  }

  /** Sends each agent of the graph, and each observation, to the part that owns its id. */
  public static Parts<GatheredSeries> gather(
      Scope scope,
      Parts<EdgeBatch> edges,
      Parts<Observations> observations,
      Steps steps,
      int parts) {
    Parts<Ids> members =
        scope.shuffle(
            edges.map(EdgeBatch::declared), parts, ids -> Addressed.byId(ids, parts, ids::select));
    return members
        .gather((part, declared) -> sorted(declared))
        .receive(
            scope.shuffle(
                observations, parts, all -> Addressed.byId(all.ids(), parts, all::select)),
            (ids, batches) -> new SeriesBuilder(ids, batches).build(steps));
  }

  private static Ids sorted(List<Ids> declared) {
    Ids ids = Ids.concat(declared);
    return ids.select(Sorting.byId(ids, ids.size()));
  }

  private static final class SeriesBuilder {
    private final Ids ids;
    private final Counts<Dropped> dropped = new Counts<>(Dropped.class, EXAMPLES);

    /** The agent in the high half, and the topic in the low. */
    private long[] keys;

    private double[] times;
    private double[] opinions;

    SeriesBuilder(Ids ids, List<Observations> batches) {
      this.ids = ids;
      IdIndex index = IdIndex.of(ids, ids.size());
      int capacity = Math.toIntExact(batches.stream().mapToLong(Observations::size).sum());
      keys = new long[capacity];
      times = new double[capacity];
      opinions = new double[capacity];
      int size = 0;
      for (Observations batch : batches) {
        for (int row = 0; row < batch.size(); row++) {
          int agent = index.find(batch.ids(), row);
          if (agent == IdIndex.ABSENT) {
            dropped.addExample(Dropped.STRANGERS, batch.ids().text(row));
          } else {
            keys[size] = ((long) agent << 32) | batch.topic()[row];
            times[size] = batch.time()[row];
            opinions[size++] = batch.opinion()[row];
          }
        }
      }
      sort(size);
    }

    /** By time, and then stably by agent and topic. */
    private void sort(int size) {
      long[] order = ArrayOps.longs(size, row -> Sorting.key(times[row] + 0.0));
      int[] byTime = Sorting.sort(order);
      Arrays.setAll(order, row -> keys[byTime[row]]);
      int[] rows = ArrayOps.gather(byTime, Sorting.sort(order));
      keys = order;
      times = ArrayOps.gather(times, rows);
      opinions = ArrayOps.gather(opinions, rows);
    }

    /** Overwrites the front of the arrays with one row for each step: the mean of its opinions. */
    GatheredSeries build(Steps steps) {
      int[] start = new int[ids.size() + 1];
      int[] topics = new int[keys.length];
      int size = 0;
      int from = 0;
      while (from < keys.length) {
        double step = steps.of(times[from]);
        int to = from + 1;
        while (to < keys.length && keys[to] == keys[from] && steps.of(times[to]) == step) {
          to++;
        }
        opinions[size] = to == from + 1 ? opinions[from] : mean(from, to);
        times[size] = step;
        topics[size++] = (int) keys[from];
        start[(int) (keys[from] >>> 32) + 1]++;
        from = to;
      }
      ArrayOps.accumulate(start, 0);
      return new GatheredSeries(
          new Series(
              ids,
              start,
              Arrays.copyOf(topics, size),
              Arrays.copyOf(times, size),
              Arrays.copyOf(opinions, size)),
          dropped);
    }

    /** Opinions of one time are sorted first, so that the sum does not depend on row order. */
    private double mean(int from, int to) {
      double sum = 0;
      int distinct = 0;
      int first = from;
      while (first < to) {
        int end = first + 1;
        while (end < to && times[end] == times[first]) {
          end++;
        }
        Arrays.sort(opinions, first, end);
        dropped.add(Dropped.REPEATED, end - first - 1L);
        for (int row = first; row < end; row++) {
          if (row == first || opinions[row] != opinions[row - 1]) {
            sum += opinions[row];
            distinct++;
            if (row > first) {
              dropped.addExample(Dropped.CONFLICTS, ids.text((int) (keys[row] >>> 32)));
            }
          }
        }
        first = end;
      }
      return sum / distinct;
    }
  }
}
