package suasion.job.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import suasion.io.table.ColumnValues;
import suasion.io.table.RowBatch;
import suasion.io.table.TableColumn;
import suasion.io.table.TypedTable;
import suasion.job.table.PlanTable;
import suasion.load.LoadedGraph;
import suasion.model.ArrayOps;
import suasion.model.ColumnType;
import suasion.model.Ids;
import suasion.model.KeyedRows;
import suasion.optimize.Contributions;
import suasion.report.FirstChanges;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * The list of a plan's changes, in order and with the details of their agents: the tables {@code
 * changes} and {@code edges}, and the report's share of them.
 */
final class ChangeResults {
  /** A part's size, and its first rows. */
  private record Head(int part, int size, KeyedRows first) implements Serializable {}

  private final List<String> ends;
  private final List<String> values = new ArrayList<>();
  private final List<String> details = new ArrayList<>();
  private final ColumnType idType;
  private final Parts<KeyedRows> listed;
  private final Parts<KeyedRows> sorted;
  private final List<Head> heads;

  /**
   * Sorts the changes. The tables can be read until the engine's next round.
   *
   * @param reversed whether the user's tables have the listener as the target
   */
  ChangeResults(
      Host host,
      LoadedGraph graph,
      Contributions changes,
      DetailJoin join,
      boolean reversed,
      Scope scope) {
    idType = graph.facts().idType();
    ends = graph.pairs().isPresent() ? List.of("source", "target") : List.of("id");
    changes
        .levers()
        .forEach(
            lever -> values.addAll(List.of(lever.stem() + "_before", lever.stem() + "_after")));
    nameDetails(join.details.names());
    Parts<KeyedRows> own = graph.blocks().map(changes.rows());
    listed = kept(reversed && ends.size() == 2 ? own.map(ChangeResults::turned) : own, scope);
    Parts<KeyedRows> detailed = listed;
    for (int end = 0; end < ends.size(); end++) {
      detailed = kept(join.withAll(detailed, end), scope);
    }
    sorted = kept(ChangeOrder.sorted(host, detailed, scope), scope);
    heads =
        sorted
            .mapParts(
                (part, batches) ->
                    IteratorUtils.transformedIterator(batches, batch -> head(part, batch)))
            .collect();
  }

  long count() {
    return heads.stream().mapToLong(Head::size).sum();
  }

  TypedTable table() {
    List<TableColumn> columns =
        new ArrayList<>(List.of(TableColumn.required("rank", ColumnType.BIGINT)));
    ends.forEach(name -> columns.add(TableColumn.required(name, idType)));
    Stream.concat(values.stream(), Stream.of("budget_used", "contribution"))
        .forEach(name -> columns.add(TableColumn.required(name, ColumnType.DOUBLE)));
    details.forEach(name -> columns.add(TableColumn.optional(name, ColumnType.STRING)));
    long[] firstRanks = new long[sorted.count()];
    long rank = 1;
    for (Head head : heads) {
      firstRanks[head.part] = rank;
      rank += head.size;
    }
    return new TypedTable(
        columns,
        sorted.mapParts(
            (part, batches) ->
                IteratorUtils.transformedIterator(
                    batches, batch -> ranked(batch, firstRanks[part]))));
  }

  /** For a plan of edges: their weights, each part in the order of its ids. */
  TypedTable edges() {
    Parts<RowBatch> rows =
        listed
            .map(batch -> batch.select(ChangeOrder.byIds(batch)))
            .map(batch -> RowBatch.of(batch.ids(), valuesOf(batch).toArray(double[][]::new)));
    return TypedTable.of(rows, ends, idType, values);
  }

  FirstChanges first() {
    return FirstChanges.of(
        count(), ends, values, details, heads.stream().map(Head::first).toList());
  }

  /** The changes, with the details of each end in turn. */
  Parts<KeyedRows> rows() {
    return sorted;
  }

  /** Spark keeps the rows in its shuffles. Threads would work them out again for each reader. */
  private static Parts<KeyedRows> kept(Parts<KeyedRows> rows, Scope scope) {
    return rows.isInProcess() ? scope.cache(rows, "suasion changes") : rows;
  }

  /**
   * A user's column is renamed if one of ours has its name, in any case as Spark's SQL sees it, or
   * if it would be taken for a planned value when the list is read back.
   */
  private void nameDetails(List<String> given) {
    Set<String> taken = new HashSet<>(List.of("rank", "budget_used", "contribution"));
    taken.addAll(ends);
    taken.addAll(values);
    for (String end : ends) {
      for (String name : given) {
        String own = ends.size() == 1 ? name : end + "_" + name;
        while (PlanTable.takes(own) || !taken.add(own.toLowerCase(Locale.ROOT))) {
          own = "agent_" + own;
        }
        details.add(own);
      }
    }
  }

  private static KeyedRows turned(KeyedRows edges) {
    return new KeyedRows(
        List.of(edges.ids().get(1), edges.ids().get(0)), edges.numbers(), edges.texts());
  }

  private static Head head(int part, KeyedRows batch) {
    int[] first = IntStream.range(0, Math.min(batch.size(), FirstChanges.SHOWN)).toArray();
    return new Head(part, batch.size(), batch.select(first));
  }

  private static List<double[]> valuesOf(KeyedRows rows) {
    return rows.numbers().subList(Contributions.FIRST_VALUE, rows.numbers().size());
  }

  private static RowBatch ranked(KeyedRows rows, long firstRank) {
    List<ColumnValues> columns = new ArrayList<>();
    columns.add(
        new ColumnValues.OfIds(Ids.of(ArrayOps.longs(rows.size(), row -> firstRank + row))));
    rows.ids().forEach(ids -> columns.add(new ColumnValues.OfIds(ids)));
    valuesOf(rows).forEach(numbers -> columns.add(new ColumnValues.OfDoubles(numbers)));
    columns.add(new ColumnValues.OfDoubles(rows.numbers().get(Contributions.BUDGET_USED)));
    columns.add(new ColumnValues.OfDoubles(rows.numbers().get(Contributions.CONTRIBUTION)));
    rows.texts().forEach(texts -> columns.add(new ColumnValues.OfTexts(texts)));
    return new RowBatch(rows.size(), columns);
  }
}
