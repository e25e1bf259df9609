package suasion.fit.timeline;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one cell of the time column can mean.
 *
 * @param family cells are comparable only within one: numbers, dates, times of day, or numbered
 *     labels such as "wave 3" that share their word
 * @param readings for each {@link DateOrder}, or NaN where it gives no valid date. Dates are in
 *     seconds since 1970 in UTC
 * @param quirks what only the whole column can decide, or deserves a warning
 */
@SuppressWarnings("EnumOrdinal") // The constants index an array.
public record TimeReadings(String family, double[] readings, Set<Quirk> quirks) {

  static final String NUMBER = "#number";
  static final String DATE = "#date";
  static final String CLOCK = "#clock";

  /** Each with an example. */
  enum Quirk {
    /** 01.02.24 has the day first, unless the user says otherwise. */
    POINTED_DATE,
    /** 2023.10 is read as a number, unless every time of the column can be a month. */
    POINTED_MONTH,
    /** T-1 is read as one step before T0, unless every time of the column has the dash. */
    DASH,
    /** Nov-23 is read as a month of 2023. */
    SHORT_YEAR,
    /** April is read as a month of the same year as all others. */
    NO_YEAR,
    /** April, 23-Nov and Nov 23 are times only if the column's months follow at even steps. */
    UNSURE,
    /** IST, which means three zones, is read as UTC. */
    UNKNOWN_ZONE
  }

  /** A cell with only one meaning. */
  static TimeReadings of(String family, double value) {
    return new TimeReadings(family, new double[] {value, value, value}, Set.of());
  }

  TimeReadings with(Quirk quirk) {
    return new TimeReadings(
        family,
        readings,
        Stream.concat(quirks.stream(), Stream.of(quirk)).collect(Collectors.toSet()));
  }

  public boolean isComparableTo(TimeReadings other) {
    return family.equals(other.family);
  }

  public boolean isDate() {
    return family.equals(DATE);
  }

  /** Whether it is a date without a time of day. */
  public boolean isDay() {
    return isDate()
        && isSure()
        && Arrays.stream(readings).anyMatch(seconds -> seconds % TimeSpellings.DAY == 0);
  }

  /** Whether it is a time whatever the other cells are. */
  public boolean isSure() {
    return !quirks.contains(Quirk.UNSURE);
  }

  public boolean isClock() {
    return family.equals(CLOCK);
  }

  double read(DateOrder order) {
    return readings[order.ordinal()];
  }

  boolean isValid() {
    return Arrays.stream(readings).anyMatch(Double::isFinite);
  }
}
