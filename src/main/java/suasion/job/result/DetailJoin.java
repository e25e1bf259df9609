package suasion.job.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
import org.jspecify.annotations.Nullable;
import suasion.graph.IdIndex;
import suasion.io.read.AgentDetails;
import suasion.load.Fetch;
import suasion.model.Ids;
import suasion.model.KeyedRows;
import suasion.model.Texts;
import suasion.runtime.Addressed;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * Gives rows the details of the agents that they name. On Spark both sides meet by a hash of the
 * id. Where the rows are on the driver, the details come to them.
 */
final class DetailJoin {
  /** Batches arrive in no fixed order, and sums must not depend on it. */
  private static final Comparator<KeyedRows> BY_FIRST_ROW =
      Comparator.comparing(
          batch -> batch.ids().stream().mapToLong(ids -> ids.key(0)).toArray(), Arrays::compare);

  /** Some agents' details, to be looked up by id. */
  private record DetailIndex(Function<Ids, int[]> finder, List<Texts> columns) {
    static DetailIndex of(List<KeyedRows> batches, int width) {
      if (batches.isEmpty()) {
        return new DetailIndex(
            IdIndex.finder(Ids.of()), Collections.nCopies(width, Texts.concat(List.of())));
      }
      KeyedRows all = KeyedRows.concat(batches);
      return new DetailIndex(IdIndex.finder(all.ids().get(0)), all.texts());
    }

    KeyedRows addTo(KeyedRows rows, int end, int from, int to) {
      int[] found = finder.apply(rows.ids().get(end));
      return rows.with(
          columns.subList(from, to).stream().map(column -> column.select(found)).toList());
    }
  }

  final AgentDetails details;
  private final Host host;
  private final int width;
  private final int parts;
  private final Scope scope;
  private @Nullable DetailIndex whole;
  private @Nullable Parts<KeyedRows> homes;

  DetailJoin(Host host, AgentDetails details, long agents, Scope scope) {
    this.host = host;
    this.details = details;
    this.width = details.names().size();
    this.parts = host.partsFor(agents);
    this.scope = scope;
  }

  /** Makes one batch of those that each part was sent, if it was sent any. */
  static Parts<KeyedRows> merged(Parts<KeyedRows> inboxes) {
    return inboxes.mapParts(
        (part, inbox) -> {
          List<KeyedRows> batches = IteratorUtils.toList(inbox);
          batches.sort(BY_FIRST_ROW);
          return (batches.isEmpty() ? batches : List.of(KeyedRows.concat(batches))).iterator();
        });
  }

  /** Adds every detail of the agents in one column of ids. */
  Parts<KeyedRows> withAll(Parts<KeyedRows> rows, int end) {
    return width == 0 ? rows : with(rows, end, 0, width);
  }

  /** Adds the group of the agents in the first column of ids. */
  Parts<KeyedRows> withGroup(Parts<KeyedRows> rows) {
    int group = details.group().orElseThrow();
    return with(rows, 0, group, group + 1);
  }

  private Parts<KeyedRows> with(Parts<KeyedRows> rows, int end, int from, int to) {
    if (rows.isInProcess() && Fetch.isAllowed(host, details.partBytes())) {
      whole =
          whole == null
              ? DetailIndex.of(Fetch.all(host, details.rows(), details.partBytes()), width)
              : whole;
      DetailIndex index = whole;
      return rows.map(batch -> index.addTo(batch, end, from, to));
    }
    homes = homes == null ? byHash(details.rows(), 0) : homes;
    int columns = width;
    return merged(byHash(rows, end))
        .zip(
            homes,
            (asking, home) -> {
              DetailIndex index = DetailIndex.of(IteratorUtils.toList(home), columns);
              return IteratorUtils.transformedIterator(
                  asking, batch -> index.addTo(batch, end, from, to));
            });
  }

  private Parts<KeyedRows> byHash(Parts<KeyedRows> rows, int end) {
    int count = parts;
    return scope.shuffle(
        rows, count, batch -> Addressed.byId(batch.ids().get(end), count, batch::select));
  }
}
