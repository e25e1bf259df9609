package suasion.io.collect;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import suasion.io.check.Ambiguity;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.ReadOptions;
import suasion.io.check.RowRule;
import suasion.io.check.ScaleWords;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.text.LineFields;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.io.text.Utf8;
import suasion.model.BadInputException;
import suasion.model.Ids;
import suasion.options.Option;

/**
 * Checks rows and packs the valid ones into batches. Every format ends here, so the rules are the
 * same for all: a reader fills the {@linkplain #cell cells} and calls {@link #addRow}.
 */
public abstract class RowCollector {
  private static final int LONGEST_ID = 4096;

  private static final RowRule NO_ID = new RowRule("every row needs its ids");
  private static final RowRule UNUSED =
      new RowRule("the row has no values either", "Such rows are skipped.");
  private static final RowRule LONG_ID = new RowRule("an id may have at most 4,096 characters");
  private static final RowRule INEXACT_ID =
      new RowRule(
          "an id in a floating-point column must be a whole number that the column holds exactly",
          "Store the ids as integers or as text.");
  private static final RowRule SPOILT_ID =
      new RowRule(
          "that is what a spreadsheet leaves of an id that it has lost or rounded",
          "Export the ids again as text or, if it is an id, pass --exact-ids.");

  /** The integers up to this one are exact as doubles. */
  private static final long EXACT = 1L << 53;

  public final Tally tally = new Tally();
  public final ScanSettings settings;
  final Numerals numerals;

  private final Map<ColumnRole, Cell> cells = new LinkedHashMap<>();
  private final Queue<Object> finished = new ArrayDeque<>();
  final boolean exactIds;

  /** The {@code --missing-values}, as numbers and as folded words. */
  private final double[] codes;

  private final Set<String> codeWords = new HashSet<>();

  /** The id of the first row, if agents go by the numbers of their rows; otherwise negative. */
  private final long firstId;

  private String file = "";
  private long line;
  private boolean broken;

  RowCollector(ScanSettings settings) {
    this.settings = settings;
    numerals = new Numerals(settings.options().find(ReadOptions.DECIMAL_MARK));
    exactIds = settings.options().get(ReadOptions.EXACT_IDS) || settings.kind().guarded();
    List<String> missing = settings.options().find(ReadOptions.MISSING_VALUES).orElse(List.of());
    codes = missing.stream().mapToDouble(Numerals::literal).toArray();
    missing.stream()
        .filter(code -> !Numerals.isNumber(code))
        .map(RowCollector::foldCode)
        .forEach(codeWords::add);
    firstId =
        settings.kind().isEdges()
            ? -1
            : settings.options().find(settings.kind().firstId()).orElse(-1L);
  }

  public static RowCollector of(ScanSettings settings) {
    if (settings.kind().surveyed()) {
      return settings.kind().copied().isEmpty()
          ? new ColumnSurvey(settings)
          : new ColumnCopier(settings);
    }
    return switch (settings.kind().purpose()) {
      case EDGES -> new EdgeCollector(settings);
      case AGENTS -> new AgentCollector(settings);
      case KEYED -> new KeyedCollector(settings);
    };
  }

  /** Checks the cells, and keeps the row if {@link #isValid} after that. */
  abstract void collect();

  /**
   * Keeps all these rows and returns true, if it is plain that {@link #collect} would keep each
   * without a remark. Otherwise it keeps none.
   */
  boolean collectAll(NumberRows rows, int count) {
    return false;
  }

  /** Passes the rows kept so far, if any, to {@link #emit}. */
  abstract void flush();

  /** Whether it takes the other columns of a table as they are written. */
  public final boolean copiesText() {
    return !settings.kind().copied().isEmpty();
  }

  /** The same cell for every row, so a reader should ask for it once. */
  public final Cell cell(ColumnRole role) {
    return cells.computeIfAbsent(role, Cell::new);
  }

  /** Fills a cell from a field of a line, without making a string of a plain number. */
  public final void fill(Cell cell, LineFields fields, int field) {
    long natural = fields.natural(field);
    if (!cell.role().isNumber()) {
      if (natural >= 0) {
        cell.setInteger(natural);
        return;
      }
    } else if (natural >= 0 && natural <= EXACT) {
      cell.setReal((double) natural);
      return;
    } else {
      double value = fields.plainNumber(field, numerals);
      if (!Double.isNaN(value)) {
        cell.setReal(value);
        noteMark(cell, numerals.unsure() ? fields.text(field) : "");
        return;
      }
    }
    cell.setText(fields.text(field));
  }

  /** Fills the cells whose values stand in the names of a file's folders. */
  public final void fillFromFolders(Columns columns, Map<String, String> partition) {
    if (!partition.isEmpty()) {
      Map<ColumnRole, String> names = columns.byRole();
      names.values().retainAll(partition.keySet());
      names.forEach((role, name) -> cell(role).setText(partition.getOrDefault(name, "")));
    }
  }

  public final void startFile(String name) {
    file = name;
    line = 0;
    cells.values().forEach(cell -> cell.set(Cell.Content.ABSENT));
  }

  public final String file() {
    return file;
  }

  public final void atLine(long number) {
    line = number;
  }

  public final void addRow() {
    if (firstId >= 0) {
      cell(ColumnRole.ID).setInteger(firstId + tally.get(Counted.ROWS));
    }
    tally.add(Counted.ROWS);
    startRow();
    collect();
  }

  /** Adds the first rows of a run. If the file has lines, they begin at the current one. */
  public final void addRows(NumberRows rows, int count) {
    if (firstId < 0 && codes.length == 0 && rows.gaps.isEmpty() && collectAll(rows, count)) {
      tally.add(Counted.ROWS, count);
      return;
    }
    for (int row = 0; row < count; row++) {
      line += row > 0 && line > 0 ? 1 : 0;
      rows.fill(row);
      addRow();
    }
  }

  /** Counts a row that is too malformed to fill the cells. */
  public final void rejectRow(RowRule rule, Supplier<String> finding) {
    tally.add(Counted.ROWS);
    reject(rule, finding);
  }

  public final void reject(RowRule rule, Supplier<String> finding) {
    broken = true;
    tally.violations(rule).add(file, line, finding);
  }

  public final void reject(RowRule rule, Cell cell) {
    reject(rule, () -> finding(cell));
  }

  public final void ambiguous(Ambiguity ambiguity, Supplier<String> finding) {
    tally.violations(ambiguity).add(file, line, finding);
  }

  public final void ambiguous(Ambiguity ambiguity, Cell cell) {
    ambiguous(ambiguity, () -> finding(cell));
  }

  /** The error for a file that is read from its start, and cannot be read past this line. */
  public final BadInputException malformed(String finding) {
    return new BadInputException(file + (line > 0 ? " line " + line : "") + ": " + finding + ".");
  }

  /**
   * The elements of one part: its batches, made on demand, and then its tally.
   *
   * @param readMore adds some rows, and is false when there are none left
   */
  public final Iterator<Object> drain(BooleanSupplier readMore) {
    return Stream.iterate(
            next(readMore), Objects::nonNull, last -> last == tally ? null : next(readMore))
        .iterator();
  }

  public final boolean hasBatch() {
    return !finished.isEmpty();
  }

  public final Collection<Cell> cells() {
    return cells.values();
  }

  /** Counts a row that breaks a rule in a way that is put right. */
  final void mend(RowRule rule, Cell cell) {
    tally.mended(rule).add(file, line, () -> finding(cell));
  }

  /** Passes over a row that has neither this id or label, nor any value. */
  final void skipUnused(Cell cell) {
    mend(UNUSED, cell);
  }

  /** Whether a cell is empty, or says {@code NA} or the like. */
  static boolean isMissing(Cell cell) {
    return switch (cell.content()) {
      case ABSENT, EMPTY -> true;
      case REAL -> Double.isNaN(cell.real());
      case TEXT -> Numerals.isMissing(cell.text());
      case INTEGER, NESTED, LIST -> false;
    };
  }

  /** Whether a cell holds one of the {@code --missing-values}. */
  final boolean isCode(Cell cell) {
    return codes.length > 0
        && switch (cell.content()) {
          case REAL -> isCode(cell.real());
          case INTEGER -> isCode((double) cell.integer());
          case TEXT ->
              codeWords.contains(foldCode(cell.text()))
                  || isCode(numerals.read(cell.text()))
                  || isCode(ScaleWords.numberIn(cell.text()));
          default -> false;
        };
  }

  public final boolean isCode(double value) {
    for (double code : codes) {
      if (code == value) {
        return true;
      }
    }
    return false;
  }

  private static String foldCode(String text) {
    return Utf8.unmarked(text).strip().toLowerCase(Locale.ROOT);
  }

  final void startRow() {
    broken = false;
  }

  final boolean isValid() {
    return !broken;
  }

  final void emit(Object batch, long doubles) {
    tally.add(Counted.BYTES, doubles * Double.BYTES);
    finished.add(batch);
  }

  /** The cell's number, or NaN if it holds none. */
  final double number(Cell cell) {
    if (cell.content() == Cell.Content.REAL) {
      return cell.real();
    }
    if (cell.content() != Cell.Content.TEXT) {
      return cell.content() == Cell.Content.INTEGER ? (double) cell.integer() : Double.NaN;
    }
    double value = numerals.read(cell.text());
    noteMark(cell, cell.text());
    if (Double.isFinite(value) && Math.abs(value) != Double.MIN_VALUE && !numerals.percent()) {
      cell.setReal(value);
    }
    return value;
  }

  final void checkId(Cell cell) {
    if (cell.content() == Cell.Content.TEXT) {
      if (settings.kind().guarded()) {
        cell.setText(IdSpellings.unguarded(cell.text()));
      }
      checkText(cell);
    } else if (cell.content() != Cell.Content.INTEGER) {
      reject(cell.content() == Cell.Content.REAL ? INEXACT_ID : NO_ID, cell);
    }
  }

  /** Whether the bytes of a cell's text could be decoded; if not, the row is rejected. */
  final boolean checkEncoding(Cell cell) {
    String text = cell.text();
    if (text.indexOf(Utf8.UNDECODABLE) < 0 && text.indexOf(Utf8.LEGACY) < 0) {
      return true;
    }
    Option<Charset> option = settings.kind().encoding();
    if (!settings.options().has(option) && Utf8.looksWestern(text)) {
      cell.setText(Utf8.unmarked(text));
      mend(
          new RowRule(
              "its bytes are not valid UTF-8, so they are read as windows-1252",
              "If it looks wrong, name the file's encoding with " + option + "."),
          cell);
      return true;
    }
    reject(
        new RowRule(
            "its bytes are not valid "
                + settings.options().find(option).orElse(StandardCharsets.UTF_8),
            "Name the file's encoding with " + option + ", such as windows-1251 or Shift_JIS."),
        cell);
    return false;
  }

  /** Adds an id that has passed {@link #checkId}. */
  final void addId(Cell cell, Ids.Builder ids) {
    if (cell.content() == Cell.Content.INTEGER) {
      ids.add(cell.integer());
    } else {
      ids.add(settings.respell() ? IdSpellings.canonical(cell.text()) : cell.text());
    }
  }

  /** Finishes a column of ids, and tallies what they are like. */
  final Ids build(Ids.Builder column) {
    return tallied(column.build());
  }

  final Ids tallied(Ids ids) {
    tally.addIds(ids);
    for (int row = 0; !ids.allNumbers() && row < ids.size(); row++) {
      if (!ids.isNumber(row)) {
        String text = ids.text(row);
        tally.add(Counted.ODD_IDS, exactIds || IdSpellings.canonical(text).equals(text) ? 0 : 1);
      }
    }
    tally.add(Counted.BYTES, ids.bytes());
    return ids;
  }

  private Object next(BooleanSupplier readMore) {
    while (finished.isEmpty()) {
      if (!readMore.getAsBoolean()) {
        flush();
        finished.add(tally);
      }
    }
    return finished.remove();
  }

  private void checkText(Cell cell) {
    if (cell.text().length() > LONGEST_ID) {
      reject(LONG_ID, cell);
    } else if (checkEncoding(cell) && !exactIds && line > 0) {
      String id = cell.text();
      if (IdSpellings.isSpreadsheetError(id) || IdSpellings.isRounded(id)) {
        reject(SPOILT_ID, cell);
      } else if (IdSpellings.isPlaceholder(id) || (id.length() < 3 && Numerals.isMissing(id))) {
        ambiguous(Ambiguity.PLACEHOLDER_ID, cell);
      }
    }
  }

  private void noteMark(Cell cell, String written) {
    Numerals.Mark mark = numerals.mark();
    if (mark == null) {
      return;
    }
    boolean point = mark == Numerals.Mark.POINT;
    if (numerals.unsure()) {
      ambiguous(
          point ? Ambiguity.POINT_OR_THOUSANDS : Ambiguity.COMMA_OR_THOUSANDS,
          () -> cell.role() + " is " + Messages.quote(written));
    } else {
      tally.add(point ? Counted.DECIMAL_POINTS : Counted.DECIMAL_COMMAS);
    }
  }

  /** Names the row by its ids where there is no line to name. */
  private String finding(Cell cell) {
    if (line > 0 || cell.role().isId()) {
      return cell.role() + " is " + cell;
    }
    String row =
        settings.kind().roles().contains(ColumnRole.SOURCE)
            ? "the edge from " + cell(ColumnRole.SOURCE) + " to " + cell(ColumnRole.TARGET)
            : "agent " + cell(ColumnRole.ID);
    return cell.role() + " of " + row + " is " + cell;
  }
}
