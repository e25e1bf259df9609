package suasion.io.format;

import java.io.IOException;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.io.check.ColumnNames;
import suasion.io.check.Extent;
import suasion.io.format.RowSample.Line;
import suasion.io.text.Numerals;

/**
 * One way to take the head of a file for an adjacency matrix.
 *
 * @param preamble the lines above the first row of entries
 * @param names of the columns; empty if agents go by number
 * @param margin the fields before the entries of a row
 * @param namedRows whether the last of those is the row's name
 * @param labelled whether a header bears names that a list of edges would not have
 */
record MatrixShape(
    long preamble,
    int size,
    List<String> names,
    int margin,
    boolean namedRows,
    boolean labelled,
    List<Line> rows)
    implements Serializable {
  private static final Set<String> TIES = Set.of("true", "t", "yes", "x");
  private static final Set<String> NO_TIES = Set.of("", "false", "f", "no");

  /** The first way in which the rows hold nothing but entries. */
  static Optional<MatrixShape> find(FileSurvey survey, RowSample best) throws IOException {
    if (best.width() < 2
        || best.evidentHeader(new ColumnNames(survey.kind(), survey.options())).isPresent()) {
      return Optional.empty();
    }
    int most = Math.max(RowSample.ROWS, 2 * best.width());
    RowSample sample = RowSample.cut(survey.head(), best.delimiter(), survey.options(), most);
    Line first = sample.firstFullRow();
    List<Line> all = new ArrayList<>(sample.below(first));
    if (all.isEmpty() || !first.cells().equals(List.of(Integer.toString(sample.width())))) {
      all.add(0, first); // A line that gives the size alone is passed over.
    }
    // A delimiter at the end of every line makes no column.
    int full = sample.width();
    int width =
        all.size() != full && all.stream().allMatch(row -> row.cell(full - 1).isEmpty())
            ? full - 1
            : full;
    boolean whole = survey.head().whole();
    List<MatrixShape> shapes = withMargin(all.get(0), all.subList(1, all.size()), width, whole);
    withHeaderAlone(all.get(0), all.subList(1, all.size()), width, whole).ifPresent(shapes::add);
    long preamble = all.get(0).start() - 1;
    if (whole && all.size() == width - 1 && RowSample.areDistinct(all, 0)) {
      shapes.add(new MatrixShape(preamble, width - 1, column(all, 0), 1, true, false, all));
    }
    shapes.add(new MatrixShape(preamble, width, List.of(), 0, false, false, all));
    // One bad cell is left for the reading to report, rather than making this a list of edges.
    return Stream.concat(
            shapes.stream().filter(shape -> shape.holdsEntries(0)),
            shapes.stream()
                .filter(one -> one.size > 3 && one.rows.size() > 3 && one.holdsEntries(1)))
        .findFirst();
  }

  /** Whether a cell marks an edge by a word, as a matrix of booleans does. */
  static boolean isTie(String cell) {
    return TIES.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isZero(String cell) {
    return NO_TIES.contains(cell.toLowerCase(Locale.ROOT))
        || Numerals.isMissing(cell)
        || value(cell) == 0;
  }

  MatrixShape withoutRows() {
    return new MatrixShape(preamble, size, names, margin, namedRows, labelled, List.of());
  }

  /** Whether it holds only 0 and 1 and, unless it is tiny, codes for missing values. */
  boolean isBinary() {
    return entries(size)
        .mapToDouble(MatrixShape::value)
        .allMatch(
            value ->
                value == 0
                    || value == 1
                    || Double.isNaN(value)
                    || (size > 4 && Extent.mayBeCode(Math.abs(value))));
  }

  /** Whether the first two columns could not be the ends of edges. */
  boolean hasNoIds() {
    return entries(2).anyMatch(Numerals::isFraction) || isBinary();
  }

  boolean hasZeroDiagonal() {
    return IntStream.range(0, rows.size()).allMatch(i -> isZero(rows.get(i).cell(margin + i)));
  }

  private boolean holdsEntries(int badCells) {
    return !rows.isEmpty()
        && size > 0
        && rows.stream().allMatch(row -> row.cells().size() >= margin + size)
        && entries(size)
            .filter(cell -> !Numerals.isNumber(cell) && !isTie(cell) && !isZero(cell))
            .skip(badCells)
            .findAny()
            .isEmpty();
  }

  private Stream<String> entries(int columns) {
    return rows.stream()
        .flatMap(row -> IntStream.range(0, columns).mapToObj(i -> row.cell(margin + i)));
  }

  private static List<MatrixShape> withMargin(Line top, List<Line> rows, int width, boolean whole) {
    List<MatrixShape> shapes = new ArrayList<>();
    List<String> above = top.cells().subList(0, Math.min(width, top.cells().size()));
    boolean indexed =
        ColumnNames.isRowIndex(top.cell(0))
            && (RowSample.countsFrom(0, rows) || RowSample.countsFrom(1, rows));
    for (int margin = 1;
        margin <= (indexed ? 2 : 1) && margin < width && above.size() >= width - 1;
        margin++) {
      int size = width - margin;
      List<String> heads = above.subList(above.size() - size, above.size());
      Optional<List<String>> names = namesOfBoth(heads, column(rows, margin - 1));
      boolean corner = above.size() < width || isCorner(top.cell(0), heads, rows);
      if (corner && names.isPresent()) {
        shapes.add(
            new MatrixShape(
                top.end(), size, names.get(), margin, true, !isCounting(names.get()), rows));
      } else if (indexed
          && areDistinct(heads)
          && (whole ? rows.size() == size : rows.size() <= size)
          && !isCounting(heads)) {
        shapes.add(
            new MatrixShape(top.end(), size, List.copyOf(heads), margin, false, false, rows));
      } else if (top.cell(0).isEmpty()
          && size > 2
          && !isCounting(heads)
          && !RowSample.isNumeric(rows, 0)) {
        // The reading then names the row that has no column.
        shapes.add(new MatrixShape(top.end(), size, List.copyOf(heads), 1, true, true, rows));
      }
    }
    return shapes;
  }

  private static Optional<MatrixShape> withHeaderAlone(
      Line top, List<Line> rows, int width, boolean whole) {
    List<String> above = top.cells().stream().limit(width).toList();
    List<String> names = RowSample.isNumbering(above) ? List.of() : above;
    return above.size() == width
            && areDistinct(above)
            && (!top.hasNumber() || (whole ? rows.size() == width : isCounting(above)))
        ? Optional.of(new MatrixShape(top.end(), width, names, 0, false, false, rows))
        : Optional.empty();
  }

  /** A first cell that holds a number is an entry, unless it is the 0 before a count. */
  private static boolean isCorner(String cell, List<String> heads, List<Line> rows) {
    return !Numerals.isNumber(cell)
        || (value(cell) == 0
            && heads.size() > 2
            && isCounting(heads)
            && heads.stream().limit(rows.size()).toList().equals(column(rows, 0)));
  }

  /** The agents' names, if columns and rows agree on them but for how R rewrites a header. */
  private static Optional<List<String>> namesOfBoth(List<String> above, List<String> beside) {
    List<String> unprefixed =
        above.stream().map(name -> name.replaceFirst("^[VX](?=\\d)", "")).toList();
    for (List<String> names : List.of(above, unprefixed)) {
      if (areDistinct(names) && Set.copyOf(names).containsAll(beside)) {
        return Optional.of(List.copyOf(names));
      }
    }
    boolean mangled =
        above.size() == beside.size()
            && (RowSample.isNumbering(above)
                || IntStream.range(0, above.size())
                    .allMatch(i -> letters(above.get(i)).equals(letters(beside.get(i)))));
    return mangled && areDistinct(beside) && beside.stream().noneMatch(Numerals::isNumber)
        ? Optional.of(beside)
        : Optional.empty();
  }

  private static boolean isCounting(List<String> names) {
    return RowSample.isNumbering(names)
        || RowSample.isNumbering(Stream.concat(Stream.of("0"), names.stream()).toList());
  }

  private static boolean areDistinct(List<String> names) {
    return Set.copyOf(names).size() == names.size();
  }

  private static List<String> column(List<Line> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  private static String letters(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .replaceAll("[^\\p{L}\\p{N}]", "")
        .toLowerCase(Locale.ROOT);
  }

  private static double value(String cell) {
    double plain = Numerals.literal(cell);
    return Double.isNaN(plain) ? Numerals.valueOf(cell) : plain;
  }
}
