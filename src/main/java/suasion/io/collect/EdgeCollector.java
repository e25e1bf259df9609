package suasion.io.collect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import suasion.io.check.Ambiguity;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.Extent;
import suasion.io.check.ReadOptions;
import suasion.io.check.RowRule;
import suasion.io.check.Tally.Counted;
import suasion.model.EdgeBatch;
import suasion.model.Ids;

/** The rules for a row of edges. */
public final class EdgeCollector extends RowCollector {

  /** The range within which the square of a weight neither overflows nor vanishes. */
  private static final double LIGHTEST = 1e-150;

  private static final double HEAVIEST = 1e150;

  private static final double FIRST_DATE = 1900_01_01;

  /** The rows of each part that are searched for targets that may be lists. */
  private static final int ROWS_SEARCHED = 10_000;

  private static final String IGNORE_OR_CODE = RowRule.IGNORE_WEIGHTS + " " + RowRule.NAME_THE_CODE;
  private static final RowRule NOBODY =
      new RowRule("--missing-values lists it", "It names nobody.");
  private static final RowRule NO_NUMBER =
      new RowRule("weights must be finite numbers", IGNORE_OR_CODE);
  private static final RowRule NEGATIVE =
      new RowRule("weights must be zero or more", IGNORE_OR_CODE);
  private static final RowRule EXTREME =
      new RowRule("a weight must be zero, or from 1e-150 to 1e150", RowRule.IGNORE_WEIGHTS);

  private final Cell source = cell(ColumnRole.SOURCE);
  private final Cell target = cell(ColumnRole.TARGET);
  private final Cell weightCell = cell(ColumnRole.WEIGHT);

  private final Extent extent = tally.extent(ColumnRole.WEIGHT.name());

  /** The cells that each name any number of targets; none in a plain list of edges. */
  private final List<Cell> friends = new ArrayList<>();

  private final Cell friend = new Cell(ColumnRole.TARGET);
  private final Optional<String> separators;

  /** Empty until a weight is not 1. */
  private double[] weights = {};

  private Ids.Builder sources = new Ids.Builder();
  private Ids.Builder targets = new Ids.Builder();
  private Ids.Builder declared = new Ids.Builder();
  private boolean mirrored;

  EdgeCollector(ScanSettings settings) {
    super(settings);
    separators =
        settings
            .options()
            .find(ReadOptions.LIST_SEPARATOR)
            .filter(given -> !given.equalsIgnoreCase(Columns.NONE));
    settings.roles().stream()
        .filter(ColumnRole::isFromHeader)
        .map(this::cell)
        .forEach(friends::add);
    if (friends.isEmpty() && separators.isPresent()) {
      friends.add(target);
    }
  }

  /** The batches and the tally of a table that names these agents, and has no edges. */
  public static Iterator<Object> declaring(Iterator<Ids> agents, ScanSettings settings) {
    EdgeCollector collector = new EdgeCollector(settings);
    return collector.drain(
        () -> {
          boolean more = agents.hasNext();
          if (more) {
            collector.emit(
                new EdgeBatch(Ids.of(), Ids.of(), new double[0], collector.tallied(agents.next())),
                0);
          }
          return more;
        });
  }

  /** Adds the row and, if it stands for both directions, its opposite. */
  public void addRow(boolean bothDirections) {
    mirrored = bothDirections;
    addRow();
    mirrored = false;
  }

  /** Adds the agent in the cell of {@link ColumnRole#ID}, who need have no edge. */
  public void declare() {
    startRow();
    checkId(cell(ColumnRole.ID));
    if (isValid()) {
      addId(cell(ColumnRole.ID), declared);
      flushIfFull();
    }
  }

  /** Adds the agents from 1 to {@code count}. */
  public void declareNumbers(long count) {
    for (long id = 1; id <= count; id++) {
      declared.add(id);
      flushIfFull();
    }
  }

  @Override
  void collect() {
    boolean plain = friends.isEmpty() && target.content() != Cell.Content.LIST;
    if (source.isEmpty() && cells().stream().allMatch(Cell::isEmpty)) {
      skipUnused(source);
      return;
    }
    checkId(source);
    if (plain) {
      if (target.isEmpty() && isValid()) {
        addId(source, declared); // A fault, unless the targets turn out to be lists of such ids.
        flushIfFull();
      }
      noteList(target);
      checkId(target);
    }
    double weight = weightCell.content() == Cell.Content.ABSENT ? 1 : weight();
    if (isValid() && plain) {
      link(target, weight);
    } else if (isValid()) {
      linkFriends(weight);
    }
  }

  @Override
  boolean collectAll(NumberRows rows, int count) {
    double[] given = rows.reals(weightCell);
    boolean weighsPlainly =
        given.length == 0
            ? weightCell.content() == Cell.Content.ABSENT
            : extent.addIfWithin(given, count, LIGHTEST, FIRST_DATE - 1);
    if (!weighsPlainly
        || !friends.isEmpty()
        || rows.integers(source).length == 0
        || rows.integers(target).length == 0) {
      return false;
    }
    if (sources.size() + declared.size() + count > EdgeBatch.ROWS) {
      flush();
    }
    if (given.length > 0
        && weights.length == 0
        && Arrays.stream(given, 0, count).anyMatch(weight -> weight != 1)) {
      startWeights();
    }
    if (weights.length > 0 && given.length > 0) {
      System.arraycopy(given, 0, weights, sources.size(), count);
    } else if (weights.length > 0) {
      Arrays.fill(weights, sources.size(), sources.size() + count, 1);
    }
    sources.addAll(rows.integers(source), count);
    targets.addAll(rows.integers(target), count);
    flushIfFull();
    return true;
  }

  /** A respondent who names nobody is an agent all the same. */
  private void linkFriends(double weight) {
    addId(source, declared);
    flushIfFull();
    tally.add(Counted.FURTHER_EDGES, -1);
    for (Cell cell : friends.isEmpty() ? List.of(target) : friends) {
      noteList(cell);
      if (cell.content() == Cell.Content.LIST
          || (cell.content() == Cell.Content.TEXT && separators.isPresent())) {
        for (String id :
            cell.content() == Cell.Content.LIST
                ? cell.items()
                : IdLists.split(cell.text(), separators.orElseThrow())) {
          friend.setText(id);
          linkFriend(friend, weight);
        }
      } else {
        linkFriend(cell, weight);
      }
    }
  }

  private void linkFriend(Cell named, double weight) {
    if (isCode(named)) {
      mend(NOBODY, named);
    } else if (!isMissing(named)) {
      checkId(named);
      if (isValid()) {
        tally.add(Counted.FURTHER_EDGES);
        link(named, weight);
      }
    }
  }

  private void noteList(Cell cell) {
    if (cell.content() == Cell.Content.TEXT
        && tally.get(Counted.ROWS) <= ROWS_SEARCHED
        && IdLists.mayBeOne(cell.text())) {
      tally.addList(IdLists.start(cell.text()));
    }
  }

  private void link(Cell to, double weight) {
    if (weight == 0) {
      tally.add(Counted.ZERO_WEIGHTS);
      addId(source, declared);
      addId(to, declared);
      flushIfFull();
    } else {
      add(source, to, weight);
      if (mirrored && !source.isSame(to)) {
        add(to, source, weight);
      }
    }
  }

  @Override
  void flush() {
    int size = sources.size();
    if (size + declared.size() > 0) {
      double[] kept = Arrays.copyOf(weights, Math.min(size, weights.length));
      emit(new EdgeBatch(build(sources), build(targets), kept, build(declared)), kept.length);
      sources = new Ids.Builder(size);
      targets = new Ids.Builder(size);
      declared = new Ids.Builder();
    }
  }

  private void add(Cell from, Cell to, double weight) {
    if (weights.length == 0 && weight != 1) {
      startWeights();
    }
    if (weights.length > 0) {
      weights[sources.size()] = weight;
    }
    addId(from, sources);
    addId(to, targets);
    flushIfFull();
  }

  private void startWeights() {
    weights = new double[EdgeBatch.ROWS];
    Arrays.fill(weights, 0, sources.size(), 1);
  }

  private void flushIfFull() {
    if (sources.size() + declared.size() >= EdgeBatch.ROWS) {
      flush();
    }
  }

  private double weight() {
    if (isCode(weightCell)) {
      return 0;
    }
    double weight = number(weightCell);
    extent.add(weight);
    if (!Double.isFinite(weight)) {
      reject(NO_NUMBER, weightCell);
    } else if (weight < 0) {
      reject(NEGATIVE, weightCell);
    } else if (weight != 0 && (weight < LIGHTEST || weight > HEAVIEST)) {
      reject(EXTREME, weightCell);
    } else if (mayBeTime(weight)) {
      ambiguous(Ambiguity.TIMESTAMP, weightCell);
    }
    return weight;
  }

  /** Unix time since 1973, in seconds or finer, or a date written like 20240131. */
  private static boolean mayBeTime(double weight) {
    return weight >= 1e8 || (weight >= FIRST_DATE && weight <= 2100_12_31);
  }
}
