package suasion.job.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.collections4.IteratorUtils;
import suasion.graph.IdIndex;
import suasion.io.read.AgentDetails;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.KeyedRows;
import suasion.model.Texts;
import suasion.runtime.Addressed;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** Gives rows the details of the agents that they name. Both sides meet by a hash of the id. */
final class DetailJoin {
  /** The most rows in a part, as a rule: some 20 MB, far below Spark's limit on a message. */
  private static final int MOST_PART_ROWS = 1 << 18;

  private static final int FEWEST_PART_ROWS = 1 << 15;

  /** Batches arrive in no fixed order, and sums must not depend on it. */
  private static final Comparator<KeyedRows> BY_FIRST_ROW =
      Comparator.comparing(
          batch -> batch.ids().stream().mapToLong(ids -> ids.key(0)).toArray(), Arrays::compare);

  final AgentDetails details;
  private final Scope scope;
  private final Parts<KeyedRows> homes;

  DetailJoin(Host host, AgentDetails details, long agents, Scope scope) {
    this.details = details;
    this.scope = scope;
    this.homes =
        details.names().isEmpty()
            ? details.rows()
            : byHash(details.rows(), 0, partsFor(host, agents));
  }

  /** How many parts keep the threads busy with so many rows, and are none too large. */
  static int partsFor(Host host, long rows) {
    long cores = host.threads();
    return (int) Math.min(1 + rows / FEWEST_PART_ROWS, cores * (1 + rows / MOST_PART_ROWS / cores));
  }

  /** Adds every detail of the agents in one column of ids. */
  Parts<KeyedRows> withAll(Parts<KeyedRows> rows, int end) {
    int width = details.names().size();
    return width == 0 ? rows : with(rows, end, 0, width);
  }

  /** Adds the group of the agents in the first column of ids. */
  Parts<KeyedRows> withGroup(Parts<KeyedRows> rows) {
    int group = details.group().orElseThrow();
    return with(rows, 0, group, group + 1);
  }

  private Parts<KeyedRows> with(Parts<KeyedRows> rows, int end, int from, int to) {
    return byHash(rows, end, homes.count())
        .zip(
            homes,
            (asking, home) -> {
              KeyedRows none =
                  new KeyedRows(
                      List.of(Ids.of()),
                      List.of(),
                      Collections.nCopies(to, new Texts.Builder().build()));
              KeyedRows known = home.hasNext() ? home.next() : none;
              return IteratorUtils.transformedIterator(
                  asking, batch -> join(batch, end, known, from, to));
            });
  }

  private static KeyedRows join(KeyedRows rows, int end, KeyedRows known, int from, int to) {
    IdIndex index = IdIndex.of(known.ids().get(0), known.size());
    Ids ids = rows.ids().get(end);
    int[] found = ArrayOps.ints(ids.size(), row -> index.find(ids, row));
    return rows.with(
        known.texts().subList(from, to).stream().map(column -> column.select(found)).toList());
  }

  /** One batch in each part that gets any rows. */
  private Parts<KeyedRows> byHash(Parts<KeyedRows> rows, int end, int parts) {
    return merged(
        scope.shuffle(
            rows, parts, batch -> Addressed.byId(batch.ids().get(end), parts, batch::select)));
  }

  /** Makes one batch of those that each part was sent. */
  static Parts<KeyedRows> merged(Parts<KeyedRows> inboxes) {
    return inboxes.mapParts(
        (part, inbox) -> {
          List<KeyedRows> batches = IteratorUtils.toList(inbox);
          batches.sort(BY_FIRST_ROW);
          return (batches.isEmpty() ? batches : List.of(KeyedRows.concat(batches))).iterator();
        });
  }
}
