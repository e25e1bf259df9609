package suasion.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import suasion.io.check.ColumnNames;
import suasion.io.check.ScaleWords;
import suasion.io.format.RowSample.Line;
import suasion.io.text.Numerals;

/** Headers that take more than one row. */
final class HeaderRows {

  private static final int MOST_ROWS = 3;

  private HeaderRows() {}

  /**
   * A header whose rows each give a part of the columns' names, as one line. Pandas writes the
   * first of these, and survey tools the second. Both give {@code id, tax_1, tax_2, pay_1}.
   *
   * <pre>
   *     ,tax,tax,pay        id,tax,   ,pay
   * wave,  1,  2,  1          ,  1,  2,  1
   *   id,   ,   ,
   * </pre>
   */
  static Optional<Line> stacked(RowSample sample, ColumnNames names) {
    List<Line> rows = sample.rows();
    for (int i = 1; i < Math.min(rows.size(), RowSample.TITLE_ROWS); i++) {
      Line upper = rows.get(i - 1);
      Line lower = rows.get(i);
      if (upper.cells().size() != sample.width() || lower.cells().size() != sample.width()) {
        continue;
      }
      int indexes = filled(lower);
      if (namesIndexes(upper, lower, names)) {
        int top = i - 1;
        while (top > Math.max(0, i - MOST_ROWS)
            && isFull(rows.get(top - 1), indexes, sample.width())) {
          top--;
        }
        return Optional.of(merged(rows.subList(top, i + 1), indexes));
      }
      boolean third = i + 1 < rows.size() && namesIndexes(lower, rows.get(i + 1), names);
      if (!third && sharesNames(upper, lower, names)) {
        return Optional.of(merged(List.of(upper, lower), 0));
      }
      if (upper.hasNumber() && lower.hasNumber()) {
        break; // These are data.
      }
    }
    return Optional.empty();
  }

  /** The header, reaching down over any rows that word its questions, as Qualtrics writes them. */
  static Line withQuestions(Line header, RowSample sample) {
    List<Line> below = sample.below(header);
    int count =
        (int)
            below.stream()
                .limit(MOST_ROWS)
                .takeWhile(row -> row.cells().stream().noneMatch(HeaderRows::isValue))
                .count();
    List<Line> data = below.subList(count, below.size());
    long end = header.end();
    for (Line row : below.subList(0, count)) {
      if (!isQuestions(row, data)) {
        break;
      }
      end = row.end();
    }
    return new Line(header.start(), end, header.cells(), header.startsQuoted());
  }

  /** One word where a number belongs may be a bad row, which must be reported. */
  private static boolean isQuestions(Line row, List<Line> data) {
    List<String> overValues =
        IntStream.range(0, row.cells().size())
            .filter(
                i ->
                    !row.cell(i).isEmpty()
                        && !Numerals.isMissing(row.cell(i))
                        && holdsValues(data, i))
            .mapToObj(row::cell)
            .toList();
    return row.cells().stream().anyMatch(cell -> cell.matches("(?s).* .*\\?|\\{\"ImportId\".*"))
        || overValues.size() > 2
        || (overValues.size() > 1 && RowSample.isNumeric(data, 0))
        || overValues.stream().anyMatch(cell -> cell.contains(" "));
  }

  private static boolean holdsValues(List<Line> rows, int column) {
    return 2 * rows.stream().filter(row -> isValue(row.cell(column))).count() > rows.size();
  }

  private static boolean isValue(String cell) {
    return Numerals.isNumber(cell) || ScaleWords.isAnswer(cell);
  }

  /** Whether the lower row names the leading columns, and the upper one all the others. */
  private static boolean namesIndexes(Line upper, Line lower, ColumnNames names) {
    int indexes = filled(lower);
    String first = lower.cell(0);
    return indexes > 0
        && indexes < lower.cells().size()
        && lower.cells().stream().skip(indexes).allMatch(String::isEmpty)
        && isFull(upper, indexes, lower.cells().size())
        && first.matches("\\D{2,}")
        && (ColumnNames.isIdLike(first)
            || (names.knows(upper.cell(0))
                && !ColumnNames.isIdLike(upper.cell(0))
                && !names.prove(upper.cells())
                && upper.cells().stream().noneMatch(ColumnNames::saysId)));
  }

  /** Whether one of two rows names the id, and the upper one has a name for several columns. */
  private static boolean sharesNames(Line upper, Line lower, ColumnNames names) {
    boolean shared =
        IntStream.range(2, upper.cells().size())
            .anyMatch(
                i ->
                    !lower.cell(i).isEmpty()
                        && !upper.cell(i - 1).isEmpty()
                        && (upper.cell(i).isEmpty() || upper.cell(i).equals(upper.cell(i - 1))));
    boolean idAbove =
        !upper.cell(0).isEmpty() && !upper.cell(1).isEmpty() && lower.cell(0).isEmpty();
    boolean idBelow =
        ColumnNames.saysId(lower.cell(0))
            && !names.prove(lower.cells())
            && (upper.cell(0).isEmpty() || upper.cell(0).equals(lower.cell(0)));
    return shared
        && !upper.hasNumber()
        && ((idAbove
                && upper.cells().stream()
                    .anyMatch(name -> ColumnNames.saysId(name) || names.knows(name)))
            || idBelow);
  }

  /** A name above that is the same for all columns tells none apart, and is left out. */
  private static Line merged(List<Line> rows, int indexes) {
    Line last = rows.get(rows.size() - 1);
    List<Line> levels = indexes > 0 ? rows.subList(0, rows.size() - 1) : rows;
    Line lowest = levels.get(levels.size() - 1);
    List<Integer> stacked =
        IntStream.range(Math.max(1, indexes), last.cells().size())
            .filter(i -> !lowest.cell(i).isEmpty())
            .boxed()
            .toList();
    List<Line> telling =
        levels.stream()
            .filter(level -> stacked.stream().map(i -> over(level, i)).distinct().count() > 1)
            .toList();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < last.cells().size(); i++) {
      int column = i;
      if (stacked.contains(i)) {
        names.add(
            (telling.isEmpty() ? levels.subList(0, 1) : telling)
                .stream()
                    .map(level -> over(level, column))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("_")));
      } else {
        names.add(last.cell(i).isEmpty() ? rows.get(0).cell(i) : last.cell(i));
      }
    }
    return new Line(rows.get(0).start(), last.end(), List.copyOf(names));
  }

  /** A name that spans several columns stands over the first of them. */
  private static String over(Line level, int column) {
    return level.cell(column).isEmpty() && column > 1
        ? over(level, column - 1)
        : level.cell(column);
  }

  private static int filled(Line row) {
    return (int) row.cells().stream().takeWhile(cell -> !cell.isEmpty()).count();
  }

  private static boolean isFull(Line row, int from, int width) {
    return IntStream.range(from, width).noneMatch(i -> row.cell(i).isEmpty());
  }
}
