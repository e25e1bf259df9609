package suasion.io.read;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Supplier;
import suasion.io.read.Tally.Count;
import suasion.model.Ids;
import suasion.model.Option;
import suasion.model.Options;
import suasion.model.UsageException;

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

  /** What Java serialisation and a reference add to the characters of an id. */
  private static final int TEXT_OVERHEAD = 8;

  final Tally tally = new Tally();

  private final Kind kind;
  private final Cell[] cells = new Cell[Role.values().length];
  private final Queue<Object> finished = new ArrayDeque<>();
  private String file = "";
  private long line;
  private boolean broken;

  Collector(Kind kind) {
    this.kind = kind;
    Arrays.setAll(cells, i -> new Cell());
  }

  static Collector of(Kind kind, Options options) {
    return kind == Kind.EDGES ? new EdgeCollector() : new AgentCollector(options);
  }

  /** Checks the cells, and keeps the row if {@link #isValid} after that. */
  abstract void collect();

  /** Passes the rows kept so far, if any, to {@link #emit}. */
  abstract void flush();

  @SuppressWarnings("EnumOrdinal") // Called several times a row.
  final Cell cell(Role role) {
    return cells[role.ordinal()];
  }

  final void inFile(String name) {
    file = name;
    line = 0;
  }

  final void atLine(long number) {
    line = number;
  }

  final void addRow() {
    tally.add(Count.ROWS, 1);
    broken = false;
    collect();
  }

  /** Records that the current row breaks a rule. */
  final void reject(Rule rule, Supplier<String> finding) {
    broken = true;
    tally.breach(rule).add(() -> new Breach.Offender(file, line, finding.get()));
  }

  final void reject(Rule rule, Role role) {
    reject(
        rule, () -> role + (line > 0 || role.isId() ? "" : " of " + ids()) + " is " + cell(role));
  }

  final boolean isValid() {
    return !broken;
  }

  final Queue<Object> finished() {
    return finished;
  }

  final void emit(Object batch, long numbers) {
    tally.add(Count.BYTES, numbers * Double.BYTES);
    finished.add(batch);
  }

  /** The cell's number, or NaN if it holds none. */
  final double number(Role role) {
    Cell cell = cell(role);
    return switch (cell.content()) {
      case ABSENT, EMPTY -> Double.NaN;
      case INTEGER -> (double) cell.integer();
      case REAL -> cell.real();
      case TEXT -> parse(cell.text());
    };
  }

  private static double parse(String text) {
    try {
      return Option.parseNumber(text);
    } catch (UsageException e) {
      return Double.NaN;
    }
  }

  final void checkId(Role role) {
    Cell cell = cell(role);
    if (!cell.hasValue()) {
      reject(NO_ID, role);
    } else if (cell.content() == Cell.Content.REAL) {
      reject(INEXACT_ID, role);
    } else if (cell.content() == Cell.Content.TEXT && cell.text().length() > LONGEST_ID) {
      reject(LONG_ID, role);
    }
  }

  /** Adds an id that has passed {@link #checkId}. */
  final void addId(Role role, Ids.Builder ids) {
    Cell cell = cell(role);
    if (cell.content() == Cell.Content.INTEGER) {
      ids.add(cell.integer());
    } else {
      ids.add(cell.text());
    }
  }

  /** Finishes a column of ids, and tallies what they are like. */
  final Ids build(Ids.Builder column) {
    Ids ids = column.build();
    for (int row = 0; row < ids.size(); row++) {
      if (ids.isNumber(row)) {
        tally.addId(ids.key(row));
      } else {
        tally.add(Count.TEXT_IDS, 1);
        tally.add(Count.BYTES, ids.text(row).length() + TEXT_OVERHEAD);
      }
    }
    tally.add(Count.BYTES, (long) ids.size() * Long.BYTES);
    return ids;
  }

  /** Names a row that has no line number. */
  private String ids() {
    return kind == Kind.EDGES
        ? "the edge from " + cell(Role.SOURCE) + " to " + cell(Role.TARGET)
        : "agent " + cell(Role.ID);
  }
}
