package suasion.io.collect;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.io.check.ColumnRole;
import suasion.io.check.RowRule;
import suasion.io.check.Tally.Counted;
import suasion.io.text.Messages;
import suasion.model.AgentBatch;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;
import suasion.options.GraphOptions;
import suasion.options.Option;

/** The rules for a row of agents, and the defaults for what it leaves out. */
public final class AgentCollector extends RowCollector {
  private static final RowRule EXCLUDED = new RowRule("the bounds must hold the resistance");
  private static final RowRule OPINION_EXCLUDED =
      new RowRule("opinion_lower and opinion_upper must hold the opinion");
  private static final RowRule REVERSED = new RowRule("it must not be below resistance_low");
  private static final RowRule NO_RESISTANCE =
      new RowRule(
          "an agent needs some resistance for its opinion to settle",
          "Each such resistance is raised to the agent's lower bound, by default 0.001.");
  private static final RowRule TOTAL =
      new RowRule(
          "its opinion is the total of those above it",
          "Remove the row or, if it is an agent, pass --exact-ids.");

  private final Cell id = cell(ColumnRole.ID);
  private final NumberColumn opinions = new NumberColumn(this, ColumnRole.OPINION);
  private final NumberColumn resistances = new NumberColumn(this, ColumnRole.RESISTANCE);
  private final NumberColumn susceptibilities = new NumberColumn(this, ColumnRole.SUSCEPTIBILITY);
  private final NumberColumn lowers = new NumberColumn(this, ColumnRole.LOWER);
  private final NumberColumn uppers = new NumberColumn(this, ColumnRole.UPPER);
  private final NumberColumn costs = new NumberColumn(this, ColumnRole.COST);
  private final NumberColumn audiences = new NumberColumn(this, ColumnRole.AUDIENCE);

  /** Those of the optional columns that the table has, as its first row shows. */
  private final Map<OptionalColumn, NumberColumn> optional = new EnumMap<>(OptionalColumn.class);

  private final Optional<Double> defaultOpinion;
  private final Optional<Double> defaultResistance;
  private Ids.Builder ids = new Ids.Builder();

  private boolean started;
  private double opinionsSoFar;

  AgentCollector(ScanSettings settings) {
    super(settings);

    defaultOpinion = settings.options().find(GraphOptions.DEFAULT_OPINION);
    defaultResistance = settings.options().find(GraphOptions.DEFAULT_RESISTANCE);
  }

  public static RowRule opinionRule(OpinionRange range) {
    return new RowRule(
        "opinions must be from "
            + Messages.number(range.low())
            + " to "
            + Messages.number(range.high()),
        "For another scale, pass --opinion-range LOW,HIGH. If these are no opinions, name their column with --opinion-column.");
  }

  /** One minus a susceptibility, rounded so that 1 - 0.9 is the bound 0.1. */
  public static double resistanceOf(double susceptibility) {
    return Math.rint((1 - susceptibility) * 1e15) / 1e15;
  }

  @Override
  void collect() {
    if (!started) {
      findOptionalColumns();
    }
    int row = ids.size();
    if (id.isEmpty() && !opinions.hasValue() && !resistances.hasValue()) {
      skipUnused(id);
      return;
    }
    checkId(id);
    double opinion = opinions.set(row, required(opinions, defaultOpinion));
    checkTotal(opinion);

    boolean opposite = susceptibilities.cell().content() != Cell.Content.ABSENT;
    NumberColumn given = opposite ? susceptibilities : resistances;
    double resistance = required(given, defaultResistance);
    if (opposite && given.hasValue()) {
      resistance = resistanceOf(resistance);
    }
    if (resistance == 0) {
      mend(NO_RESISTANCE, given.cell());
      resistance = lowers.take(row, AgentBatch.DEFAULT_LOWER);
    } else {
      // A resistance that follows from the degree is NaN here, and so are its default bounds.
      lowers.take(row, Math.min(AgentBatch.DEFAULT_LOWER, resistance));
    }
    resistances.set(row, resistance);
    double lower = lowers.get(row);
    double upper = uppers.take(row, Math.max(AgentBatch.DEFAULT_UPPER, resistance));
    costs.take(row, 1);
    audiences.take(row, 1);
    if (resistance < lower || resistance > upper || lower > upper) {
      rejectBounds(EXCLUDED, "resistance", resistance, lower, upper);
    }
    if (!optional.isEmpty()) {
      takeOptional(row, opinion);
    }
    if (isValid()) {
      addId(id, ids);
      if (ids.size() == EdgeBatch.ROWS) {
        flush();
      }
    }
  }

  @Override
  boolean collectAll(NumberRows rows, int count) {
    if (ids.size() + count >= EdgeBatch.ROWS) {
      flush();
    }
    int first = ids.size();
    // A bound of NaN gets its default below. An opinion or a resistance of NaN fails there.
    if (!started
        || !optional.isEmpty()
        || susceptibilities.cell().content() != Cell.Content.ABSENT
        || rows.integers(id).length == 0
        || !Stream.of(opinions, resistances, lowers, uppers)
            .allMatch(column -> column.takeAll(rows, count, first, Double.NaN))
        || !Stream.of(costs, audiences).allMatch(column -> column.takeAll(rows, count, first, 1))) {
      return false;
    }
    double total = opinionsSoFar;
    for (int row = first; row < first + count; row++) {
      double resistance = resistances.get(row);
      double lower = lowers.orElse(row, Math.min(AgentBatch.DEFAULT_LOWER, resistance));
      double upper = uppers.orElse(row, Math.max(AgentBatch.DEFAULT_UPPER, resistance));
      total += opinions.get(row);
      if (!(resistance > 0) || resistance < lower || resistance > upper || Double.isNaN(total)) {
        return false;
      }
    }
    opinionsSoFar = total;
    ids.addAll(rows.integers(id), count);
    return true;
  }

  @Override
  void flush() {
    int rows = ids.size();
    if (rows > 0) {
      Map<OptionalColumn, double[]> others = new EnumMap<>(OptionalColumn.class);
      optional.forEach((column, values) -> others.put(column, values.build(rows)));
      emit(
          new AgentBatch(
              build(ids),
              opinions.build(rows),
              resistances.build(rows),
              lowers.build(rows),
              uppers.build(rows),
              costs.build(rows),
              audiences.build(rows),
              others),
          rows * (6L + others.size()));
      ids = new Ids.Builder(rows);
    }
  }

  private void findOptionalColumns() {
    started = true;
    for (OptionalColumn column : OptionalColumn.READ) {
      ColumnRole role = ColumnRole.of(column);
      if (cell(role).content() != Cell.Content.ABSENT) {
        optional.put(column, new NumberColumn(this, role));
      }
    }
  }

  private double required(NumberColumn column, Optional<Double> fallback) {
    if (column.hasValue()) {
      return column.read(Double.NaN);
    }
    tally.add(column == opinions ? Counted.DEFAULT_OPINIONS : Counted.DEFAULT_RESISTANCES);
    if (fallback.isEmpty()) {
      Option<Double> option =
          column == opinions ? GraphOptions.DEFAULT_OPINION : GraphOptions.DEFAULT_RESISTANCE;
      reject(
          new RowRule("every agent needs one", "To fill the gaps, pass " + option + "."),
          column.cell());
    }
    if (column == opinions) {
      tally.extent(ColumnRole.OPINION.name()).add(fallback.orElse(Double.NaN));
    }
    return fallback.orElse(Double.NaN);
  }

  private void takeOptional(int row, double opinion) {
    double lower = take(OptionalColumn.OPINION_LOWER, row);
    double upper = take(OptionalColumn.OPINION_UPPER, row);
    if (opinion < lower || opinion > upper) {
      OpinionRange range = settings.options().get(GraphOptions.OPINION_RANGE);
      rejectBounds(
          OPINION_EXCLUDED,
          "opinion",
          opinion,
          Double.isNaN(lower) ? range.low() : lower,
          Double.isNaN(upper) ? range.high() : upper);
    }
    if (take(OptionalColumn.RESISTANCE_LOW, row) > take(OptionalColumn.RESISTANCE_HIGH, row)) {
      reject(REVERSED, cell(ColumnRole.of(OptionalColumn.RESISTANCE_HIGH)));
    }
    take(OptionalColumn.EXPRESSED, row);
    for (OptionalColumn column : OptionalColumn.DRAWS) {
      take(column, row);
    }
  }

  private double take(OptionalColumn column, int row) {
    NumberColumn values = optional.get(column);
    return values == null ? Double.NaN : values.take(row, Double.NaN);
  }

  private void rejectBounds(RowRule rule, String name, double value, double lower, double upper) {
    String own = Double.isNaN(value) ? "" : name + " " + Messages.number(value) + " and ";
    reject(
        rule,
        () ->
            "agent %s has %sbounds %s to %s"
                .formatted(id, own, Messages.number(lower), Messages.number(upper)));
  }

  private void checkTotal(double opinion) {
    if (id.content() == Cell.Content.TEXT
        && Math.abs(opinion - opinionsSoFar) < 1e-6
        && opinion != 0
        && ids.size() > 1
        && IdSpellings.isPlaceholder(id.text())
        && !exactIds) {
      reject(TOTAL, id);
    }
    opinionsSoFar += opinion;
  }
}
