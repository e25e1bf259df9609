package suasion.io.collect;

import java.util.Arrays;
import suasion.io.check.Ambiguity;
import suasion.io.check.ColumnRole;
import suasion.io.check.RowRule;
import suasion.io.check.Tally.Counted;
import suasion.model.EdgeBatch;
import suasion.model.Ids;

/** The rules for a row of edges. */
public final class EdgeCollector extends RowCollector {

  /** The range within which the square of a weight neither overflows nor vanishes. */
  private static final double LIGHTEST = 1e-150;

  private static final double HEAVIEST = 1e150;

  private static final RowRule NO_NUMBER =
      new RowRule("weights must be finite numbers", RowRule.IGNORE_WEIGHTS);
  private static final RowRule NEGATIVE =
      new RowRule("weights must be zero or more", RowRule.IGNORE_WEIGHTS);
  private static final RowRule EXTREME =
      new RowRule("a weight must be zero, or from 1e-150 to 1e150", RowRule.IGNORE_WEIGHTS);

  private final Cell source = cell(ColumnRole.SOURCE);
  private final Cell target = cell(ColumnRole.TARGET);
  private final Cell weightCell = cell(ColumnRole.WEIGHT);

  /** Empty until a weight is not 1. */
  private double[] weights = {};

  private Ids.Builder sources = new Ids.Builder();
  private Ids.Builder targets = new Ids.Builder();
  private Ids.Builder declared = new Ids.Builder();
  private boolean mirrored;

  EdgeCollector(ScanSettings settings) {
    super(settings);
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
    checkId(source);
    checkId(target);
    double weight = weightCell.content() == Cell.Content.ABSENT ? 1 : weight();
    if (!isValid()) {
      return;
    }
    if (weight == 0) {
      tally.add(Counted.ZERO_WEIGHTS);
      addId(source, declared);
      addId(target, declared);
      flushIfFull();
    } else {
      add(source, target, weight);
      if (mirrored && !source.isSame(target)) {
        add(target, source, weight);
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
    double weight = number(weightCell);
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
