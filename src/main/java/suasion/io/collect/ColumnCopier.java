package suasion.io.collect;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import suasion.io.check.ColumnRole;
import suasion.io.text.Utf8;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.KeyedRows;
import suasion.model.Texts;

/** Packs the ids of a table that has passed its checks, with some other columns as text. */
final class ColumnCopier extends RowCollector {
  private final Cell id = cell(ColumnRole.ID);
  private final List<Cell> copied;
  private final Texts.Builder[] texts;
  private Ids.Builder ids = new Ids.Builder();

  ColumnCopier(ScanSettings settings) {
    super(settings);
    copied = settings.kind().copied().stream().map(ColumnRole::copy).map(this::cell).toList();
    texts = new Texts.Builder[copied.size()];
    Arrays.setAll(texts, i -> new Texts.Builder());
  }

  @Override
  void collect() {
    if (id.isEmpty()) {
      return;
    }
    checkId(id);
    if (isValid()) {
      addId(id, ids);
      for (int i = 0; i < texts.length; i++) {
        Cell cell = copied.get(i);
        boolean list = cell.content() == Cell.Content.LIST;
        texts[i].add(Utf8.unmarked(list ? String.join(";", cell.items()) : cell.written()));
      }
      if (ids.size() == EdgeBatch.ROWS) {
        flush();
      }
    }
  }

  @Override
  boolean collectAll(NumberRows rows, int count) {
    if (rows.text.length == 0
        || rows.integers(id).length == 0
        || copied.stream().anyMatch(cell -> rows.integers(cell).length == 0)) {
      return false;
    }
    if (ids.size() + count >= EdgeBatch.ROWS) {
      flush();
    }
    ids.addAll(rows.integers(id), count);
    for (int i = 0; i < texts.length; i++) {
      long[] spans = rows.integers(copied.get(i));
      for (int row = 0; row < count; row++) {
        texts[i].add(rows.text, (int) (spans[row] >>> Integer.SIZE), (int) spans[row]);
      }
    }
    return true;
  }

  @Override
  void flush() {
    if (ids.size() > 0) {
      List<Texts> columns = Stream.of(texts).map(Texts.Builder::build).toList();
      long bytes =
          columns.stream().mapToLong(column -> column.bytes().length + 4L * ids.size()).sum();
      emit(new KeyedRows(List.of(build(ids)), List.of(), columns), bytes / Double.BYTES);
      ids = new Ids.Builder();
      Arrays.setAll(texts, i -> new Texts.Builder());
    }
  }
}
