package suasion.io.collect;

import java.math.BigDecimal;
import java.util.Arrays;
import suasion.io.check.ColumnRole;
import suasion.io.check.RowRule;
import suasion.io.text.Numerals;
import suasion.model.OpinionRange;
import suasion.options.GraphOptions;

/** A column of numbers in a batch that is being filled, with the range that they must lie in. */
final class NumberColumn {
  private static final RowRule OFF_SCALE =
      new RowRule(
          "a percentage is an opinion only on a scale up to 1 or up to 100",
          "Leave out --opinion-range, or the percent signs.");

  private final RowCollector collector;
  private final Cell cell;
  private final double least;
  private final double most;
  private final RowRule rule;
  private double[] values = {};

  NumberColumn(RowCollector collector, ColumnRole role, double least, double most, RowRule rule) {
    this.collector = collector;
    this.cell = collector.cell(role);
    this.least = least;
    this.most = most;
    this.rule = rule;
  }

  /** Any finite number, or for opinions one within their range. */
  static NumberColumn of(RowCollector collector, ColumnRole role) {
    OpinionRange range = collector.settings.options().get(GraphOptions.OPINION_RANGE);
    return role.type() == ColumnRole.Type.OPINION
        ? new NumberColumn(
            collector, role, range.low(), range.high(), AgentCollector.opinionRule(range))
        : new NumberColumn(collector, role, -Double.MAX_VALUE, Double.MAX_VALUE, new RowRule(""));
  }

  Cell cell() {
    return cell;
  }

  boolean hasValue() {
    return switch (cell.content()) {
      case ABSENT, EMPTY -> false;
      case REAL -> !Double.isNaN(cell.real());
      case TEXT -> !Numerals.isMissing(cell.text());
      case INTEGER, NESTED -> true;
    };
  }

  /** The current row's value, or the fallback. NaN if it is bad, which rejects the row. */
  double read(double fallback) {
    if (!hasValue()) {
      return fallback;
    }
    double value = collector.number(cell);
    if (cell.content() == Cell.Content.TEXT
        && collector.numerals.percent()
        && Double.isFinite(value)
        && cell.role().type() == ColumnRole.Type.OPINION
        && most > 1) {
      if (most != 100) {
        collector.reject(OFF_SCALE, cell);
        return Double.NaN;
      }
      value = BigDecimal.valueOf(value).movePointRight(2).doubleValue();
    }
    if (value >= least && value <= most) {
      return value;
    }
    ColumnRole role = cell.role();
    String remedy =
        role.required() || role.isFromHeader() || role.equals(ColumnRole.SUSCEPTIBILITY)
            ? ""
            : "To ignore the column, pass " + role.option() + " none.";
    collector.reject(
        Double.isFinite(value) ? rule : new RowRule("it must be a finite number", remedy), cell);
    return Double.NaN;
  }

  /** Rows are set in order, so one that is rejected is overwritten by the next. */
  double set(int row, double value) {
    if (row == values.length) {
      values = Arrays.copyOf(values, 4 * row + 64);
    }
    values[row] = value;
    return value;
  }

  double get(int row) {
    return values[row];
  }

  double take(int row, double fallback) {
    return set(row, read(fallback));
  }

  double[] build(int rows) {
    return Arrays.copyOf(values, rows);
  }
}
