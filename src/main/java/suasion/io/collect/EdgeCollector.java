package suasion.io.collect;

import java.util.ArrayList;
import java.util.Arrays;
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
      weights = new double[EdgeBatch.ROWS];
      Arrays.fill(weights, 0, sources.size(), 1);
    }
    if (weights.length > 0) {
      weights[sources.size()] = weight;
    }
    addId(from, sources);
    addId(to, targets);
    flushIfFull();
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
    return weight >= 1e8 || (weight >= 1900_01_01 && weight <= 2100_12_31);
  }
}
