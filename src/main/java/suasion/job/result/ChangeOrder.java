package suasion.job.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import suasion.model.ArrayOps;
import suasion.model.KeyedRows;
import suasion.model.Sorting;
import suasion.optimize.Contributions;
import suasion.runtime.Addressed;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * Sorts a plan's changes across their parts: the largest contribution first, and equal ones by id.
 * A sample says where each part should end, so the driver holds a few rows of each batch.
 */
final class ChangeOrder {
  private static final int SAMPLED_FROM_A_BATCH = 64;

  /** A row's place in the order, but for ids whose keys collide. */
  private record Place(double contribution, long key) implements Serializable, Comparable<Place> {
    static Place of(KeyedRows rows, int row) {
      return new Place(
          rows.numbers().get(Contributions.CONTRIBUTION)[row], rows.ids().get(0).key(row));
    }

    @Override
    public int compareTo(Place other) {
      int larger = Double.compare(other.contribution, contribution);
      return larger != 0 ? larger : Long.compare(key, other.key);
    }
  }

  /** A place that stands for so many rows. */
  private record Sampled(Place place, double rows) implements Serializable {}

  private ChangeOrder() {}

  /** One sorted batch in each part that has any rows. The rows are read twice. */
  static Parts<KeyedRows> sorted(Host host, Parts<KeyedRows> rows, Scope scope) {
    List<Sampled> sample = new ArrayList<>(rows.flatMap(ChangeOrder::sample).collect());
    sample.sort(Comparator.comparing(Sampled::place));
    double all = sample.stream().mapToDouble(Sampled::rows).sum();
    int parts = host.partsFor((long) all);
    List<Place> ends = new ArrayList<>();
    double passed = 0;
    for (Sampled each : sample) {
      passed += each.rows;
      if (ends.size() + 1 < parts && passed >= all * (ends.size() + 1) / parts) {
        ends.add(each.place);
      }
    }
    Parts<KeyedRows> inboxes =
        scope.shuffle(
            rows,
            ends.size() + 1,
            batch ->
                Addressed.split(
                    ArrayOps.ints(batch.size(), row -> part(ends, Place.of(batch, row))),
                    ends.size() + 1,
                    batch::select));
    return DetailJoin.merged(inboxes).map(batch -> batch.select(order(batch)));
  }

  /** The rows by their ids: by the first column, and then by the second. */
  static int[] byIds(KeyedRows rows) {
    int[] order = Sorting.byId(rows.ids().get(rows.ids().size() - 1), rows.size());
    return rows.ids().size() == 1
        ? order
        : ArrayOps.gather(order, Sorting.byId(rows.ids().get(0).select(order), order.length));
  }

  private static int[] order(KeyedRows rows) {
    int[] byIds = byIds(rows);
    double[] contributions = ArrayOps.gather(rows.numbers().get(Contributions.CONTRIBUTION), byIds);
    return ArrayOps.gather(
        byIds, Sorting.sort(ArrayOps.longs(byIds.length, i -> largestFirst(contributions[i]))));
  }

  /** Bits whose order as unsigned numbers is the reverse of the numbers' own. */
  private static long largestFirst(double number) {
    long bits = Double.doubleToLongBits(number);
    return bits < 0 ? bits : bits ^ Long.MAX_VALUE;
  }

  private static int part(List<Place> ends, Place place) {
    int found = Collections.binarySearch(ends, place);
    return found < 0 ? -found - 1 : found;
  }

  private static Iterator<Sampled> sample(KeyedRows batch) {
    int size = Math.min(batch.size(), SAMPLED_FROM_A_BATCH);
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                new Sampled(
                    Place.of(batch, (int) ((long) i * batch.size() / size)),
                    (double) batch.size() / size))
        .iterator();
  }
}
