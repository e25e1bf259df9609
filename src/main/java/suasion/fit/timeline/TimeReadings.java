package suasion.fit.timeline;

import java.util.Arrays;

/**
 * What one cell of the time column can mean.
 *
 * @param family cells are comparable only within one: numbers, dates, times of day, or numbered
 *     labels such as "wave 3" that share their word
 * @param readings for each {@link DateOrder}, or NaN where it gives no valid date. Dates are in
 *     seconds since 1970 in UTC
 */
@SuppressWarnings("EnumOrdinal") // The constants index an array.
public record TimeReadings(String family, double[] readings) {
  static final String NUMBER = "#number";
  static final String DATE = "#date";
  static final String CLOCK = "#clock";

  /** A cell with only one meaning. */
  static TimeReadings of(String family, double value) {
    return new TimeReadings(family, new double[] {value, value, value});
  }

  public boolean isComparableTo(TimeReadings other) {
    return family.equals(other.family);
  }

  double read(DateOrder order) {
    return readings[order.ordinal()];
  }

  boolean isValid() {
    return Arrays.stream(readings).anyMatch(Double::isFinite);
  }
}
