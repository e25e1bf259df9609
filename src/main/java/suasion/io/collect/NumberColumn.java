package suasion.io.collect;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import suasion.io.check.ColumnRole;
import suasion.io.check.Extent;
import suasion.io.check.ReadOptions;
import suasion.io.check.RowRule;
import suasion.io.check.ScaleWords;
import suasion.model.EdgeBatch;
import suasion.model.OpinionRange;
import suasion.options.GraphOptions;
import suasion.options.Options;

/** A column of numbers in a batch that is being filled, with the range that they must lie in. */
final class NumberColumn {
  private static final RowRule OFF_SCALE =
      new RowRule(
          "a percentage is an opinion only on a scale up to 1 or up to 100",
          "Leave out --opinion-range, or the percent signs.");

  private static final int LONGEST_WORDS = 100;

  private final RowCollector collector;
  private final Cell cell;
  private final double least;
  private final double most;
  private final RowRule rule;
  private final boolean opinions;
  private final Map<String, Double> scale;
  private final Extent extent;
  private double[] values = {};

  NumberColumn(RowCollector collector, ColumnRole role) {
    this.collector = collector;
    cell = collector.cell(role);
    Options options = collector.settings.options();
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    opinions = role.type() == ColumnRole.Type.OPINION;
    least = opinions ? range.low() : role.limits().least();
    most = opinions ? range.high() : role.limits().most();
    rule = opinions ? AgentCollector.opinionRule(range) : new RowRule(role.limits().demand());
    scale = ScaleWords.values(options.find(ReadOptions.RATING_SCALE).orElse(List.of()), range);
    extent = collector.tally.extent((role.isFromHeader() ? ColumnRole.OPINION : role).name());
  }

  Cell cell() {
    return cell;
  }

  boolean hasValue() {
    if (opinions
        && cell.content() == Cell.Content.TEXT
        && Character.isLetter(cell.text().charAt(0))) {
      String words = ScaleWords.fold(cell.text());
      if (words.equals("none")) {
        collector.tally.addWord(words); // It may turn out to be the middle of a scale.
      }
      if (scale.containsKey(words) || ScaleWords.isNoAnswer(words)) {
        return scale.containsKey(words) && !collector.isCode(cell);
      }
    }
    return !RowCollector.isMissing(cell) && !collector.isCode(cell);
  }

  /** The current row's value, or the fallback. NaN if it is bad, which rejects the row. */
  double read(double fallback) {
    if (!hasValue()) {
      return fallback;
    }
    double value = collector.number(cell);
    if (opinions && cell.content() == Cell.Content.TEXT) {
      if (Double.isNaN(value)) {
        value = ofWords(cell.text());
      } else if (collector.numerals.percent() && Double.isFinite(value) && most > 1) {
        if (most != 100) {
          collector.reject(OFF_SCALE, cell);
          return Double.NaN;
        }
        value = BigDecimal.valueOf(value).movePointRight(2).doubleValue();
      }
    }
    if (value >= least && value <= most) {
      extent.add(value);
      return value;
    }
    collector.reject(ruleBrokenBy(value), cell);
    return Double.NaN;
  }

  private double ofWords(String text) {
    String words = ScaleWords.fold(text);
    double value = scale.getOrDefault(words, ScaleWords.numberIn(text));
    if (Double.isNaN(value)) {
      collector.tally.addWord(words.substring(0, Math.min(words.length(), LONGEST_WORDS)));
    }
    return value;
  }

  private RowRule ruleBrokenBy(double value) {
    ColumnRole role = cell.role();
    StringJoiner remedy = new StringJoiner(" ");
    if (Double.isFinite(value)) {
      remedy.add(rule.remedy());
    } else if (opinions) {
      remedy.add(
          "If it is a point of a scale in words, list those in --rating-scale, from the lowest up.");
    } else if (!role.required() && !role.equals(ColumnRole.SUSCEPTIBILITY)) {
      remedy.add("To ignore the column, pass " + role.option() + " none.");
    }
    remedy.add(RowRule.NAME_THE_CODE);
    if (role.isFromHeader()) {
      remedy.add("To choose the waves, pass --wave-columns.");
    }
    return new RowRule(
        Double.isFinite(value) ? rule.demand() : "it must be a finite number",
        remedy.toString().strip());
  }

  /**
   * Sets a run of rows, and returns whether all were within the range.
   *
   * @param fallback for a table that has no such column
   */
  boolean takeAll(NumberRows rows, int count, int first, double fallback) {
    if (first + count > values.length) {
      values = Arrays.copyOf(values, Math.min(EdgeBatch.ROWS, 4 * (first + count)));
    }
    double[] given = rows.reals(cell);
    if (given.length == 0) {
      Arrays.fill(values, first, first + count, fallback);
      return cell.content() == Cell.Content.ABSENT;
    }
    System.arraycopy(given, 0, values, first, count);
    return extent.addIfWithin(given, count, least, most);
  }

  /** Rows are set in order, so one that is rejected is overwritten by the next. */
  double set(int row, double value) {
    if (row == values.length) {
      values = Arrays.copyOf(values, 4 * row + 64);
    }
    values[row] = value;
    return value;
  }

  /** Puts the fallback in place of NaN. */
  double orElse(int row, double fallback) {
    return Double.isNaN(values[row]) ? set(row, fallback) : values[row];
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
