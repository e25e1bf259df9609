package suasion.fit.timeline;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import suasion.model.UsageException;

/**
 * The length of a step. Days begin at midnight in UTC, weeks on Monday, and months, quarters and
 * years as in the calendar.
 *
 * @param length in the measure's units
 * @param text as the user wrote it
 */
public record Period(double length, Measure measure, String text) implements Serializable {
  private static final Pattern SPELLING =
      Pattern.compile("(\\d+\\.?\\d*(?:e[+-]?\\d+)?|\\.\\d+)?\\s*([a-z]*)");

  /** 1 January 1970 was a Thursday. */
  private static final double FIRST_MONDAY = 4.0 * TimeSpellings.DAY;

  private static final double WEEK = 7.0 * TimeSpellings.DAY;

  /** Keeps 0.3 in the fourth step of 0.1, although 0.3 / 0.1 is just under 3. */
  private static final double ROUNDING = 1e-9;

  /** What a period counts. */
  public enum Measure {
    /** The units of the time column itself. */
    NUMBERS,
    SECONDS,
    MONTHS
  }

  private record Unit(Measure measure, double size, String names) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit(Measure.NUMBERS, 1, ""),
          new Unit(Measure.SECONDS, 0.001, "ms millisecond milliseconds"),
          new Unit(Measure.SECONDS, 1, "s sec secs second seconds"),
          new Unit(Measure.SECONDS, 60, "min mins minute minutes"),
          new Unit(Measure.SECONDS, 3600, "h hr hrs hour hours hourly"),
          new Unit(Measure.SECONDS, TimeSpellings.DAY, "d day days daily"),
          new Unit(Measure.SECONDS, WEEK, "w wk week weeks weekly"),
          new Unit(Measure.MONTHS, 1, "mo mon month months monthly"),
          new Unit(Measure.MONTHS, 3, "q quarter quarters quarterly"),
          new Unit(Measure.MONTHS, 12, "y yr year years yearly"));

  /** Such as "1d", "6 hours", "month" or, for times that are plain numbers, "10". */
  public static Period parse(String text) {
    Matcher parts = SPELLING.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches() || text.isBlank()) {
      throw misspelled();
    }
    double count = parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1));
    String name = parts.group(2);
    UsageException.unless(!name.equals("m"), "it must say min for minutes or mo for months");
    Unit unit =
        UNITS.stream()
            .filter(each -> List.of(each.names().split(" ", -1)).contains(name))
            .findFirst()
            .orElseThrow(Period::misspelled);
    double length = count * unit.size();
    UsageException.unless(length > 0 && Double.isFinite(length), "it must be above 0");
    if (unit.measure() == Measure.MONTHS && length != Math.rint(length)) {
      throw new UsageException("it must be a whole number of months");
    }
    return new Period(length, unit.measure(), text.strip());
  }

  /** The number of the step that holds a time: in seconds since 1970, unless it has no unit. */
  double step(double time) {
    if (measure == Measure.MONTHS) {
      LocalDate date = LocalDate.ofEpochDay((long) Math.floor(time / TimeSpellings.DAY));
      return Math.floor((12 * date.getYear() + date.getMonthValue() - 1) / length);
    }
    double origin = measure == Measure.SECONDS && length % WEEK == 0 ? FIRST_MONDAY : 0;
    return Math.floor((time - origin) / length + ROUNDING);
  }

  @Override
  public String toString() {
    return text;
  }

  private static UsageException misspelled() {
    return new UsageException(
        "it must be a length such as 30s, 15min, 6h, 1d, 1w, 1mo or 1y, or a plain number");
  }
}
