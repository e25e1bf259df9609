package suasion.io.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import suasion.io.check.ColumnRole;
import suasion.io.collect.ColumnBatch;
import suasion.io.collect.IdSpellings;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * Gives a further table's ids the {@linkplain IdSpellings spelling} that the graph has for them, so
 * that a result names its agents alike whatever plan or observations it was run with. Each column
 * of ids takes one shuffle, in which it meets those ids of the graph that are not plain.
 */
final class GraphSpelling {

  private GraphSpelling() {}

  /** The rows, cached in the scope. The graph's tables may be released once this returns. */
  static Parts<ColumnBatch> adopt(TableScan table, TableScan graph, boolean exact, Scope scope) {
    Parts<ColumnBatch> rows = table.batches(ColumnBatch.class);
    int parts = rows.count();
    Parts<Object> odd = graph.ids().flatMap(List::iterator).map(GraphSpelling::odd);
    long columns = table.settings().roles().stream().filter(ColumnRole::isId).count();
    for (int i = 0; i < columns; i++) {
      int column = i;
      Parts<Object> inboxes =
          scope.shuffle(
              odd.union(rows.only(Object.class)), parts, piece -> address(piece, column, parts));
      rows = inboxes.gather((part, inbox) -> respell(inbox, column, exact)).flatMap(List::iterator);
    }
    Parts<ColumnBatch> cached = scope.cache(rows, "Suasion " + table.table().kind());
    cached.map(ColumnBatch::size).collect();
    return cached;
  }

  private static Ids odd(Ids ids) {
    return ids.select(
        IntStream.range(0, ids.size())
            .filter(row -> IdSpellings.plainKey(ids, row) != ids.key(row))
            .toArray());
  }

  private static Iterator<Addressed<Object>> address(Object piece, int column, int parts) {
    Ids ids = piece instanceof ColumnBatch batch ? batch.ids()[column] : (Ids) piece;
    Ids plain = Ids.of(ArrayOps.longs(ids.size(), row -> IdSpellings.plainKey(ids, row)));
    return Addressed.byId(
        plain,
        parts,
        rows -> piece instanceof ColumnBatch batch ? batch.select(rows) : ids.select(rows));
  }

  private static List<ColumnBatch> respell(List<Object> inbox, int column, boolean exact) {
    Map<String, String> spellings = new HashMap<>();
    List<ColumnBatch> batches = new ArrayList<>();
    for (Object piece : inbox) {
      if (piece instanceof Ids ids) {
        IntStream.range(0, ids.size())
            .mapToObj(ids::text)
            .forEach(id -> spellings.put(exact ? id : IdSpellings.canonical(id), id));
      } else {
        batches.add((ColumnBatch) piece);
      }
    }
    return batches.stream()
        .map(
            batch -> {
              Ids.Builder ids = new Ids.Builder(batch.size());
              IntStream.range(0, batch.size())
                  .mapToObj(batch.ids()[column]::text)
                  .map(id -> exact ? id : IdSpellings.canonical(id))
                  .forEach(id -> ids.add(spellings.getOrDefault(id, IdSpellings.unguarded(id))));
              Ids[] all = batch.ids().clone();
              all[column] = ids.build();
              return new ColumnBatch(all, batch.labels(), batch.numbers());
            })
        .toList();
  }
}
