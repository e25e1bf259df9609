package suasion.io.read;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Supplier;
import suasion.io.read.Tally.Count;
import suasion.model.BadInputException;
import suasion.model.Ids;

/**
 * Checks rows and packs the valid ones into batches. Every format ends here, so the rules are the
 * same for all: a reader fills the {@linkplain #cell cells} and calls {@link #addRow}.
 */
abstract class Collector {
  static final int LONGEST_ID = 4096;

  private static final Rule NO_ID = new Rule("every row needs its ids");
  private static final Rule LONG_ID =
      new Rule("an id may have at most " + Messages.count(LONGEST_ID) + " characters");
  private static final Rule INEXACT_ID =
      new Rule(
          "an id in a floating-point column must be a whole number that the column holds exactly",
          "Store the ids as integers or as text.");
  private static final Rule SPOILT_ID =
      new Rule(
          "that is what a spreadsheet leaves of an id that it has lost or rounded",
          "Export the ids again as text or, if it is an id, pass --exact-ids.");

  /** What Java serialisation and a reference add to the characters of an id. */
  private static final int TEXT_OVERHEAD = 8;

  final Tally tally = new Tally();
  final Pass pass;

  private final Cell[] cells = new Cell[Role.values().length];
  private final Queue<Object> finished = new ArrayDeque<>();
  private final Numerals numerals;
  private final Rule undecodable;
  private final boolean exactIds;
  private String file = "";
  private long line;
  private boolean broken;

  Collector(Pass pass) {
    this.pass = pass;
    Arrays.setAll(cells, i -> new Cell());
    numerals = new Numerals(pass.options().find(InputOptions.DECIMAL_MARK));
    undecodable = Content.encodingRule(pass.kind(), pass.options());
    exactIds = pass.options().get(InputOptions.EXACT_IDS);
  }

  static Collector of(Pass pass) {
    return pass.kind() == Kind.EDGES ? new EdgeCollector(pass) : new AgentCollector(pass);
  }

  /** Checks the cells, and keeps the row if {@link #isValid} after that. */
  abstract void collect();

  /** Passes the rows kept so far, if any, to {@link #emit}. */
  abstract void flush();

  @SuppressWarnings("EnumOrdinal") // Called several times a row.
  final Cell cell(Role role) {
    return cells[role.ordinal()];
  }

  /** Fills a cell from a field of a line, without making a string of a plain number. */
  final void fill(Role role, Fields fields, int field) {
    Cell cell = cell(role);
    if (role.isId()) {
      long id = fields.natural(field);
      if (id >= 0) {
        cell.setInteger(id);
        return;
      }
    } else {
      double value = fields.plainNumber(field, numerals);
      if (!Double.isNaN(value)) {
        cell.setReal(value);
        noteMark(role, () -> fields.text(field));
        return;
      }
    }
    cell.setText(fields.text(field));
  }

  final void startFile(String name) {
    file = name;
    line = 0;
    Arrays.setAll(cells, i -> new Cell());
  }

  final String file() {
    return file;
  }

  final void atLine(long number) {
    line = number;
  }

  final void addRow() {
    tally.add(Count.ROWS);
    startRow();
    collect();
  }

  /** Counts a row that is too malformed to fill the cells. */
  final void rejectRow(Rule rule, Supplier<String> finding) {
    tally.add(Count.ROWS);
    reject(rule, finding);
  }

  final void reject(Rule rule, Supplier<String> finding) {
    broken = true;
    record(tally.breach(rule), finding);
  }

  final void reject(Rule rule, Role role) {
    reject(rule, () -> finding(role));
  }

  final void doubt(Doubt doubt, Supplier<String> finding) {
    record(tally.breach(doubt), finding);
  }

  final void doubt(Doubt doubt, Role role) {
    doubt(doubt, () -> finding(role));
  }

  /** The error for a file that is read from its start, and cannot be read past this line. */
  final BadInputException malformed(String finding) {
    return new BadInputException(file + (line > 0 ? " line " + line : "") + ": " + finding + ".");
  }

  final void startRow() {
    broken = false;
  }

  final boolean isValid() {
    return !broken;
  }

  final Queue<Object> finished() {
    return finished;
  }

  final void emit(Object batch, long doubles) {
    tally.add(Count.BYTES, doubles * Double.BYTES);
    finished.add(batch);
  }

  /** The cell's number, or NaN if it holds none. */
  final double number(Role role) {
    Cell cell = cell(role);
    return switch (cell.content()) {
      case ABSENT, EMPTY, NESTED -> Double.NaN;
      case INTEGER -> (double) cell.integer();
      case REAL -> cell.real();
      case TEXT -> {
        double value = numerals.read(cell.text());
        noteMark(role, cell::text);
        if (Double.isFinite(value) && Math.abs(value) != Double.MIN_VALUE) {
          cell.setReal(value);
        }
        yield value;
      }
    };
  }

  final void checkId(Role role) {
    switch (cell(role).content()) {
      case ABSENT, EMPTY, NESTED -> reject(NO_ID, role);
      case REAL -> reject(INEXACT_ID, role);
      case TEXT -> checkText(role, cell(role).text());
      case INTEGER -> {}
    }
  }

  /** Adds an id that has passed {@link #checkId}. */
  final void addId(Role role, Ids.Builder ids) {
    Cell cell = cell(role);
    if (cell.content() == Cell.Content.INTEGER) {
      ids.add(cell.integer());
    } else {
      ids.add(pass.respell() ? Spellings.canonical(cell.text()) : cell.text());
    }
  }

  /** Finishes a column of ids, and tallies what they are like. */
  final Ids build(Ids.Builder column) {
    Ids ids = column.build();
    for (int row = 0; row < ids.size(); row++) {
      if (ids.isNumber(row)) {
        tally.addId(ids.key(row));
      } else {
        String text = ids.text(row);
        tally.addId(text);
        tally.add(Count.BYTES, text.length() + TEXT_OVERHEAD);
        tally.add(Count.ODD_IDS, exactIds || Spellings.canonical(text).equals(text) ? 0 : 1);
      }
    }
    tally.add(Count.BYTES, (long) ids.size() * Long.BYTES);
    return ids;
  }

  private void checkText(Role role, String id) {
    if (id.length() > LONGEST_ID) {
      reject(LONG_ID, role);
    } else if (id.indexOf(Content.UNDECODABLE) >= 0) {
      reject(undecodable, role);
    } else if (!exactIds && line > 0) {
      if (Spellings.isSpreadsheetError(id) || Spellings.isRounded(id)) {
        reject(SPOILT_ID, role);
      } else if (Spellings.isPlaceholder(id)) {
        doubt(Doubt.PLACEHOLDER_ID, role);
      }
    }
  }

  private void noteMark(Role role, Supplier<String> written) {
    Numerals.Mark mark = numerals.mark();
    if (mark == null) {
      return;
    }
    boolean point = mark == Numerals.Mark.POINT;
    if (numerals.unsure()) {
      doubt(
          point ? Doubt.POINT_OR_THOUSANDS : Doubt.COMMA_OR_THOUSANDS,
          () -> role + " is " + Messages.quote(written.get()));
    } else {
      tally.add(point ? Count.DECIMAL_POINTS : Count.DECIMAL_COMMAS);
    }
  }

  private void record(Breach breach, Supplier<String> finding) {
    breach.add(() -> new Breach.Offender(file, line, finding.get()));
  }

  /** Names the row by its ids where there is no line to name. */
  private String finding(Role role) {
    if (line > 0 || role.isId()) {
      return role + " is " + cell(role);
    }
    String row =
        pass.kind() == Kind.EDGES
            ? "the edge from " + cell(Role.SOURCE) + " to " + cell(Role.TARGET)
            : "agent " + cell(Role.ID);
    return role + " of " + row + " is " + cell(role);
  }
}
