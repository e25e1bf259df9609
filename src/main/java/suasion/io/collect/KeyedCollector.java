package suasion.io.collect;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import suasion.io.check.ColumnRole;
import suasion.io.check.RowRule;
import suasion.io.text.Messages;
import suasion.model.EdgeBatch;
import suasion.model.Ids;

/** The rules for a row of an id with labels and numbers. */
final class KeyedCollector extends RowCollector {
  /** The most numbers in a batch, which a wide table reaches in fewer rows. */
  private static final int MOST_NUMBERS = 1 << 20;

  /** The mark that the CSV writer puts before an id that a spreadsheet would run. */
  private final Cell id = cell(ColumnRole.ID);

  private final Cell[] labels;
  private final NumberColumn[] numbers;
  private final Ids.Builder[] labelValues;
  private Ids.Builder ids = new Ids.Builder();

  KeyedCollector(ScanSettings settings) {
    super(settings);
    List<ColumnRole> roles = settings.roles();
    labels =
        roles.stream()
            .filter(role -> role.type() == ColumnRole.Type.LABEL)
            .map(this::cell)
            .toArray(Cell[]::new);
    numbers =
        roles.stream()
            .filter(ColumnRole::isNumber)
            .map(role -> NumberColumn.of(this, role))
            .toArray(NumberColumn[]::new);
    labelValues = new Ids.Builder[labels.length];
    Arrays.setAll(labelValues, i -> new Ids.Builder());
  }

  @Override
  void collect() {
    checkId(id);
    for (Cell label : labels) {
      checkLabel(label);
    }
    for (NumberColumn column : numbers) {
      column.take(ids.size(), Double.NaN);
    }
    if (isValid()) {
      addId(id, ids);
      for (int i = 0; i < labels.length; i++) {
        if (labels[i].content() == Cell.Content.INTEGER) {
          labelValues[i].add(labels[i].integer());
        } else {
          labelValues[i].add(labels[i].text());
        }
      }
      if (ids.size() == EdgeBatch.ROWS || (long) ids.size() * numbers.length >= MOST_NUMBERS) {
        flush();
      }
    }
  }

  @Override
  void flush() {
    int rows = ids.size();
    if (rows > 0) {
      Ids[] texts = Stream.of(labelValues).map(Ids.Builder::build).toArray(Ids[]::new);
      double[][] values =
          Stream.of(numbers).map(column -> column.build(rows)).toArray(double[][]::new);
      emit(
          new ColumnBatch(build(ids), texts, values), (long) rows * (texts.length + values.length));
      ids = new Ids.Builder(rows);
      Arrays.setAll(labelValues, i -> new Ids.Builder(rows));
    }
  }

  private void checkLabel(Cell label) {
    if (label.content() == Cell.Content.REAL) {
      label.setText(Messages.number(label.real()));
    }
    if (label.content() == Cell.Content.TEXT) {
      label.setText(label.text().strip());
      if (checkEncoding(label) && !label.role().check().test(label.text())) {
        reject(new RowRule(label.role().demand()), label);
      }
    } else if (label.content() != Cell.Content.INTEGER) {
      reject(new RowRule("every row needs one"), label);
    }
  }
}
