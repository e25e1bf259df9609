package suasion.io.format;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import suasion.io.check.Ambiguity;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.ReadOptions;
import suasion.io.check.RowRule;
import suasion.io.check.Tally;
import suasion.io.collect.Cell;
import suasion.io.collect.IdSpellings;
import suasion.io.collect.NumberRows;
import suasion.io.collect.RowCollector;
import suasion.io.source.OpenFile;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.io.text.NumberLines;
import suasion.io.text.Numerals;
import suasion.io.text.PythonDictionary;
import suasion.options.Option;
import suasion.options.Options;

/** Reads the rows of a slice of delimited text. Rows of plain numbers allocate nothing. */
final class DelimitedRows implements FileLayout.Rows {
  private static final RowRule UNPAIRED =
      new RowRule(
          "a field that opens with a quote must end with one, within "
              + Messages.count(LineFields.MOST_LINES)
              + " lines");
  private static final RowRule NO_DICTIONARY =
      new RowRule("each edge of this NetworkX list must end in a dictionary");

  private static final int LINES_BETWEEN_TRIES = 32;

  private final Delimited layout;
  private final Lines lines;
  private final LineFields fields;
  private final RowCollector collector;
  private final boolean hasComments;
  private final Cell[] cells;
  private final int[] positions;

  /** The cells whose header says that they are percentages. */
  private final int[] percentages;

  private final int fewestFields;
  private final int mostFields;
  private final RowRule uneven;
  private final NumberRows numbers;
  private final NumberLines numberLines;

  /** The lines to read one by one before the next try at a run of plain numbers. */
  private long linesToSkip;

  DelimitedRows(Delimited layout, OpenFile part, RowCollector collector) throws IOException {
    this.layout = layout;
    this.collector = collector;
    lines = part.lines();
    fields = new LineFields(layout.delimiter());
    Options options = collector.settings.options();
    hasComments = !options.get(ReadOptions.NO_COMMENTS);
    Map<ColumnRole, Integer> inFile = new LinkedHashMap<>(layout.columns().positions());
    inFile.values().removeIf(position -> position >= layout.width());
    collector.fillFromFolders(layout.columns(), part.file().partition());
    cells = inFile.keySet().stream().map(collector::cell).toArray(Cell[]::new);
    positions = inFile.values().stream().mapToInt(Integer::intValue).toArray();
    percentages =
        IntStream.range(0, layout.header().isEmpty() ? 0 : cells.length)
            .filter(
                i ->
                    cells[i].role().isNumber()
                        && ColumnNames.isPercent(layout.header().get(positions[i])))
            .toArray();
    for (int i : percentages) {
      collector.tally.warn(
          "%s: column %s is read as percentages, by its name."
              .formatted(collector.file(), Messages.quote(layout.header().get(positions[i]))));
    }

    // Without a header, ignoring the weights ignores all that follows the two ids.
    boolean openEnded =
        layout.header().isEmpty()
            && layout.format() != FileFormat.NETWORKX
            && options.has(ColumnRole.WEIGHT.option())
            && cells.length == 2
            && collector.settings.kind().isEdges();
    // Between spaces, a missing field would shift the later ones unseen.
    boolean shifts = layout.delimiter() == Delimiter.SPACE && !layout.header().isEmpty();
    int needed = shifts ? layout.width() : IntStream.of(positions).max().orElse(0) + 1;
    // A respondent who names fewer friends than there are columns may end the line early.
    Set<Integer> friends = new HashSet<>();
    inFile.forEach(
        (role, position) -> friends.add(role.isId() && role.isFromHeader() ? position : -1));
    while (friends.contains(needed - 1) && needed > 1) {
      needed--;
    }
    numbers = new NumberRows(cells, column -> !cells[column].role().isNumber());
    numberLines =
        new NumberLines(
            layout.delimiter(),
            layout.width(),
            positions,
            numbers.integers,
            numbers.reals,
            this::isCopied);
    linesToSkip = mayBePlain() ? 0 : Long.MAX_VALUE;
    fewestFields = needed;
    mostFields = openEnded ? Integer.MAX_VALUE : layout.width();
    uneven =
        new RowRule(
            "the table has %s columns, separated by %ss"
                .formatted(layout.width(), Option.spell(layout.delimiter())),
            "Put values that hold a separator in double quotes, or pass "
                + collector.settings.kind().delimiter()
                + "."
                + (collector.settings.kind().isEdges() && layout.header().isEmpty()
                    ? " If each line lists the neighbours of its first id, pass --edges-format adjacency-list."
                    : layout.header().isEmpty()
                        ? ""
                        : " If the header lacks a name, add it in its place."));
  }

  @Override
  public boolean advance() throws IOException {
    if (--linesToSkip < 0 && readNumbers()) {
      return true;
    }
    if (fields.readPlain(lines)) {
      collector.atLine(lines.number());
      readRow();
      return true;
    }
    if (!lines.next()) {
      return false;
    }
    collector.atLine(lines.number());
    if (hasComments && lines.isComment()) {
      readComment();
    } else if (!fields.read(lines)) {
      collector.rejectRow(UNPAIRED, this::quoteRow);
    } else if (fields.filled() > 0) {
      readRow();
    }
    return true;
  }

  private boolean mayBePlain() {
    return cells.length > 0
        && percentages.length == 0
        && layout.weightKey().isEmpty()
        && IntStream.of(positions).distinct().count() == cells.length;
  }

  private boolean isCopied(int column) {
    return collector.copiesText() && !cells[column].role().equals(ColumnRole.ID);
  }

  private boolean readNumbers() {
    int count = numberLines.read(lines, NumberRows.CAPACITY);
    if (count == 0) {
      linesToSkip = LINES_BETWEEN_TRIES;
      return false;
    }
    // The line that ended a short run is not plain, or not yet whole in the buffer.
    linesToSkip = count < NumberRows.CAPACITY ? 1 : 0;
    collector.atLine(lines.number());
    collector.tally.add(Tally.Counted.DECIMAL_POINTS, numberLines.points());
    if (collector.copiesText()) {
      numbers.text = lines.buffer();
    }
    collector.addRows(numbers, count);
    return true;
  }

  private void readRow() {
    if (!hasWidthOfRow()) {
      String count = fields.count() + (fields.count() == 1 ? " field" : " fields");
      collector.rejectRow(uneven, () -> quoteRow() + " with " + count);
      return;
    }
    for (int i = 0; i < cells.length; i++) {
      if (positions[i] < fields.count()) {
        collector.fill(cells[i], fields, positions[i]);
      } else {
        cells[i].set(Cell.Content.EMPTY);
      }
    }
    for (int i : percentages) {
      String percentage = fields.text(positions[i]) + "%";
      if (Numerals.isNumber(percentage)) {
        cells[i].setText(percentage);
      }
    }
    if (repeatsHeader()) {
      collector.tally.warn(collector.file() + " repeats its header among its rows; it is skipped.");
    } else if (layout.weightKey().isEmpty() || fillWeight()) {
      collector.addRow();
    }
  }

  private boolean hasWidthOfRow() {
    return fields.count() >= fewestFields && fields.filled() <= mostFields;
  }

  /** A line that starts like a comment may be a row whose first id is a hashtag, or #N/A. */
  private void readComment() {
    if (!fields.readOne(lines) || !hasWidthOfRow()) {
      return;
    }
    String first = fields.text(0);
    if (IdSpellings.isSpreadsheetError(first)) {
      readRow();
    } else if (first.length() > 1
        && Character.isLetterOrDigit(first.codePointAt(1))
        && IntStream.range(0, cells.length)
            .allMatch(
                i -> !cells[i].role().isNumber() || Numerals.isNumber(fields.text(positions[i])))) {
      collector.ambiguous(Ambiguity.COMMENT_OR_ROW, () -> "the line is " + lines.quoted());
    }
  }

  /** As in files that were joined end to end. */
  private boolean repeatsHeader() {
    return cells.length > 0
        && cells[0].content() == Cell.Content.TEXT
        && !layout.header().isEmpty()
        && cells[0].text().equals(layout.header().get(positions[0]))
        && fields.texts().equals(layout.header());
  }

  /** An edge whose dictionary has no weight weighs 1, as in NetworkX. */
  private boolean fillWeight() {
    Optional<Map<String, String>> data =
        PythonDictionary.parse(fields.count() > 2 ? fields.text(2) : "{}");
    if (data.isEmpty()) {
      collector.rejectRow(NO_DICTIONARY, this::quoteRow);
      return false;
    }
    String weight = data.get().get(layout.weightKey());
    if (weight == null) {
      collector.cell(ColumnRole.WEIGHT).set(Cell.Content.ABSENT);
    } else {
      collector.cell(ColumnRole.WEIGHT).setLiteral(weight);
      collector.tally.setColumn(ColumnRole.WEIGHT, layout.weightKey());
    }
    return true;
  }

  private String quoteRow() {
    return "the row is " + lines.quoted();
  }
}
