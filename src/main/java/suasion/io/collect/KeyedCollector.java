package suasion.io.collect;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.io.check.ColumnRole;
import suasion.io.check.RowRule;
import suasion.io.text.Messages;
import suasion.model.EdgeBatch;
import suasion.model.Ids;

/** The rules for a row of ids with labels and numbers. */
final class KeyedCollector extends RowCollector {
  /** The most numbers in a batch, which a wide table reaches in fewer rows. */
  private static final int MOST_NUMBERS = 1 << 20;

  private final Cell[] ids;
  private final Cell[] labels;
  private final NumberColumn[] numbers;

  /** For the ids, and then for the labels. */
  private final Ids.Builder[] texts;

  KeyedCollector(ScanSettings settings) {
    super(settings);
    ids = cellsOf(ColumnRole.Type.ID);
    labels = cellsOf(ColumnRole.Type.LABEL);
    numbers =
        settings.roles().stream()
            .filter(ColumnRole::isNumber)
            .map(role -> new NumberColumn(this, role))
            .toArray(NumberColumn[]::new);
    texts = new Ids.Builder[ids.length + labels.length];
    Arrays.setAll(texts, i -> new Ids.Builder());
  }

  @Override
  void collect() {
    int row = texts[0].size();
    boolean empty = true;
    for (NumberColumn column : numbers) {
      empty &= Double.isNaN(column.take(row, Double.NaN));
    }
    if (empty && isValid()) {
      Optional<Cell> gap =
          Stream.concat(Stream.of(ids), Stream.of(labels))
              .filter(RowCollector::isMissing)
              .findFirst();
      if (gap.isPresent()) {
        skipUnused(gap.get());
        return;
      }
    }
    for (Cell id : ids) {
      checkId(id);
    }
    for (Cell label : labels) {
      checkLabel(label);
    }
    if (isValid()) {
      keep();
    }
  }

  @Override
  void flush() {
    int rows = texts[0].size();
    if (rows > 0) {
      Ids[] keys = Stream.of(texts).limit(ids.length).map(this::build).toArray(Ids[]::new);
      Ids[] words = Stream.of(texts).skip(ids.length).map(Ids.Builder::build).toArray(Ids[]::new);
      double[][] values =
          Stream.of(numbers).map(column -> column.build(rows)).toArray(double[][]::new);
      emit(new ColumnBatch(keys, words, values), (long) rows * (words.length + values.length));
      Arrays.setAll(texts, i -> new Ids.Builder(rows));
    }
  }

  private Cell[] cellsOf(ColumnRole.Type type) {
    return settings.roles().stream()
        .filter(role -> role.type() == type)
        .map(this::cell)
        .toArray(Cell[]::new);
  }

  private void keep() {
    for (int i = 0; i < ids.length; i++) {
      addId(ids[i], texts[i]);
    }
    for (int i = 0; i < labels.length; i++) {
      if (labels[i].content() == Cell.Content.INTEGER) {
        texts[ids.length + i].add(labels[i].integer());
      } else {
        texts[ids.length + i].add(labels[i].text());
      }
    }
    int rows = texts[0].size();
    if (rows == EdgeBatch.ROWS || (long) rows * numbers.length >= MOST_NUMBERS) {
      flush();
    }
  }

  private void checkLabel(Cell label) {
    if (label.content() == Cell.Content.REAL) {
      label.setText(Messages.number(label.real()));
    }
    if (label.content() == Cell.Content.TEXT) {
      label.setText(label.text().strip());
      if (checkEncoding(label)) {
        label
            .role()
            .labels()
            .fault(label.text())
            .ifPresent(rule -> reject(new RowRule(rule), label));
      }
    } else if (label.content() != Cell.Content.INTEGER) {
      reject(new RowRule("every row needs one"), label);
    }
  }
}
