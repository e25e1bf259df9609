package suasion.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.io.check.ColumnNames;
import suasion.io.check.ReadOptions;
import suasion.io.check.TableKind;
import suasion.io.source.FileHead;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Numerals;
import suasion.options.Options;

/**
 * The first rows of a delimited file, as one delimiter cuts them.
 *
 * @param comments the comment lines above the first row
 * @param width the most common number of fields
 */
record RowSample(Delimiter delimiter, List<Line> comments, List<Line> rows, int width) {
  /** Enough rows to tell the delimiter and the header by. */
  static final int ROWS = 100;

  /** How far down a header may stand. */
  static final int TITLE_ROWS = 40;

  /**
   * A row, or a comment as a single cell.
   *
   * @param end the number of its last line
   */
  record Line(long start, long end, List<String> cells, boolean startsQuoted) {
    Line(long start, long end, List<String> cells) {
      this(start, end, cells, false);
    }

    /** Empty past the row's end. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    private boolean isFull(int width) {
      return hasNumber()
          || cells.stream().filter(cell -> !cell.isEmpty()).count() >= Math.min(2, width);
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(Numerals::isNumber);
    }
  }

  static RowSample cut(FileHead head, Delimiter delimiter, Options options, int most)
      throws IOException {
    List<Line> comments = new ArrayList<>();
    List<Line> rows = new ArrayList<>();
    Map<Integer, Integer> widths = new TreeMap<>(Comparator.reverseOrder());
    Lines lines = head.lines();
    LineFields fields = new LineFields(delimiter);
    boolean hasComments = !options.get(ReadOptions.NO_COMMENTS);
    while (rows.size() < most && lines.next()) {
      if (hasComments && lines.isComment()) {
        if (rows.isEmpty()) {
          comments.add(new Line(lines.number(), lines.count(), List.of(lines.text().strip())));
        }
      } else if (!fields.read(lines)) {
        rows.add(new Line(lines.number(), lines.count(), List.of(lines.text())));
        widths.merge(1, 1, Integer::sum);
      } else if (fields.filled() > 0) {
        rows.add(new Line(lines.number(), lines.count(), fields.texts(), fields.isQuoted(0)));
        widths.merge(fields.count(), 1, Integer::sum);
      }
    }
    int width =
        widths.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    return new RowSample(delimiter, comments, rows, width);
  }

  /** Cuts with the delimiter that finds a header, or else that cuts the rows most evenly. */
  static RowSample best(FileHead head, TableKind kind, Options options) throws IOException {
    Optional<Delimiter> given = options.find(kind.delimiter());
    if (given.isPresent()) {
      return cut(head, given.get(), options, ROWS);
    }
    ColumnNames names = new ColumnNames(kind, options);
    RowSample best = cut(head, Delimiter.COMMA, options, ROWS);
    if (kind.isAgents() && best.isOneColumn()) {
      return cut(head, Delimiter.SEMICOLON, options, ROWS);
    }
    double bestScore = 0;
    for (Delimiter delimiter : Delimiter.values()) {
      RowSample sample = cut(head, delimiter, options, ROWS);
      double score = sample.score(names);
      if (score > bestScore || (score == bestScore && sample.explains(best))) {
        best = sample;
        bestScore = score;
      }
    }
    return best;
  }

  /** The row that is a header beyond doubt: it has the most of the names that are looked for. */
  Optional<Line> evidentHeader(ColumnNames names) {
    return rows.stream()
        .limit(TITLE_ROWS)
        .filter(row -> names.prove(row.cells))
        .max(Comparator.comparingLong(row -> names.count(row.cells)));
  }

  /** The first row that is no title. */
  Line firstFullRow() {
    return rows.stream()
        .limit(TITLE_ROWS)
        .filter(row -> row.isFull(width))
        .findFirst()
        .orElse(rows.get(0));
  }

  List<Line> below(Line row) {
    return rows.stream().filter(other -> other.start > row.end).toList();
  }

  /** Whether a column has numbers, and nothing else, in some rows. */
  static boolean isNumeric(List<Line> rows, int column) {
    List<String> cells = values(rows, column);
    return !cells.isEmpty() && cells.stream().allMatch(Numerals::isNumber);
  }

  /** The cells of a column that are not missing. */
  static List<String> values(List<Line> rows, int column) {
    return rows.stream()
        .map(row -> row.cell(column))
        .filter(cell -> !cell.isEmpty() && !Numerals.isMissing(cell))
        .toList();
  }

  /** Whether names merely count their columns. */
  static boolean isNumbering(List<String> names) {
    return Stream.of("0", "V1", "X1", "Var1", "Column1", "_c0", "column_1", "col0", "col1")
        .anyMatch(
            first -> {
              String stem = first.substring(0, first.length() - 1);
              int from = first.endsWith("0") ? 0 : 1;
              return IntStream.range(0, names.size())
                  .allMatch(i -> names.get(i).equals(stem + (from + i)));
            });
  }

  static boolean areDistinct(List<Line> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().count() == rows.size();
  }

  static boolean hasFractions(List<Line> rows, int column) {
    return rows.stream().anyMatch(row -> Numerals.isFraction(row.cell(column)));
  }

  /** Whether the first column holds fractions, and no number past 1, as no column of ids does. */
  boolean opensWithShares() {
    return hasFractions(rows, 0)
        && rows.stream().noneMatch(row -> Math.abs(Numerals.valueOf(row.cell(0))) > 1);
  }

  /** Whether the first column counts the rows. */
  static boolean countsFrom(int first, List<Line> rows) {
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(first + i)));
  }

  /**
   * R's {@code write.table} leaves the column of row names out of its header. A header that lacks
   * its last name, or rows with a decimal comma, are one field apart too, so the columns must make
   * sense when the names are moved.
   */
  Line withRowNames(Line header, TableKind kind) {
    List<Line> table = below(header);
    int fields = header.cells.size() + 1;
    List<String> cells = Stream.concat(Stream.of(""), header.cells.stream()).toList();
    boolean fits =
        !table.isEmpty()
            && table.stream().allMatch(row -> row.cells.size() == fields)
            && table.stream().anyMatch(row -> !row.cell(fields - 1).isEmpty())
            && areDistinct(table, 0);
    for (int i = 1; fits && i < fields; i++) {
      if (kind.isEdges() ? i <= 2 : ColumnNames.isIdLike(cells.get(i))) {
        fits = !hasFractions(table, i) && (!kind.isAgents() || areDistinct(table, i));
      }
    }
    boolean quotedNumbers =
        table.stream().allMatch(row -> row.startsQuoted && Numerals.isNumber(row.cell(0)));
    return fits && (!kind.isEdges() || quotedNumbers || countsFrom(1, table))
        ? new Line(header.start, header.end, cells, header.startsQuoted)
        : header;
  }

  /** Whether it is one column with decimal commas: as ids, the digits before them would repeat. */
  private boolean isOneColumn() {
    if (rows.size() <= 3 || rows.get(0).cells.size() > (rows.get(0).hasNumber() ? 2 : 1)) {
      return false;
    }
    List<Line> values =
        rows.stream().skip(1).filter(row -> !Numerals.isMissing(row.cell(0))).toList();
    return rows.stream().anyMatch(row -> row.cells.size() == 2)
        && values.stream().allMatch(row -> String.join(",", row.cells).matches("-?\\d+(,\\d+%?)?"))
        && values.stream().map(row -> row.cell(0)).filter(Numerals::isNumber).distinct().count()
            <= Math.max(2, rows.size() / 3);
  }

  private double score(ColumnNames names) {
    if (rows.isEmpty()) {
      return 0;
    }
    Optional<Line> header = evidentHeader(names).filter(row -> row.cells.size() > 1);
    List<Line> table = header.map(this::below).orElse(rows);
    int expected = header.map(row -> row.cells.size()).orElse(width);
    int withRowNames = header.isPresent() && width == expected + 1 ? width : expected;
    long even = table.stream().filter(row -> row.cells.size() == withRowNames).count();
    return expected < 2 ? 0 : (header.isPresent() ? 2 : 0) + (even + 1.0) / (table.size() + 1);
  }

  /**
   * Whether spaces make better sense of the rows than a rival that cuts them as evenly: the comma
   * of {@code a b 0,5} is a decimal mark, and the tab of {@code 1 2<tab>3} is one more space.
   */
  private boolean explains(RowSample rival) {
    if (delimiter != Delimiter.SPACE || width < 2 || width == rival.width) {
      return false;
    }
    boolean commas = rival.delimiter == Delimiter.COMMA;
    return rows.stream()
        .allMatch(
            row ->
                !(commas && (row.cell(0) + row.cell(1)).contains(","))
                    && (row.cell(2).startsWith("{")
                        || row.cells.stream()
                            .skip(commas ? 2 : 0)
                            .allMatch(cell -> Numerals.isNumber(cell) && !cell.endsWith(","))));
  }
}
