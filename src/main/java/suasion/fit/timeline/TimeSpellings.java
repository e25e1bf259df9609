package suasion.fit.timeline;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads times as people and programs spell them, whatever the locale and the time zone. A timestamp
 * without a zone is taken as UTC. {@code DateTimeFormatter} wants the pattern beforehand, and
 * cannot say that a date has two readings.
 */
@SuppressWarnings("EnumOrdinal") // The constants index an array.
public final class TimeSpellings {
  static final int DAY = 86_400;

  private static final String ISO_SHAPE = "0000-00-00T00:00:00";

  /** Years of two digits are from 1969 to 2068, as in POSIX. */
  private static final int FIRST_SHORT_YEAR = 69;

  /** "1,234" is left out: it may be a fraction or a thousand. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?![+-]?[1-9]\\d{0,2},\\d{3}$)[+-]?(\\d+[.,]?\\d*|\\.\\d+)(e[+-]?\\d{1,3})?");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|(?<=[\\s,t]))(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?\\s*(?:([ap])\\.?m\\.?)?"
              + "\\s*(z|ut|utc|gmt|[ecmp][sd]t|ces?t)?\\s*(?:([+-])(\\d\\d?):?(\\d\\d)?)?"
              + "(?:\\s*(?:utc|\\[[^\\]]*\\]|\\([^)]*\\)))?(?=$|\\s)");

  private static final Map<String, Integer> ZONE_HOURS =
      Map.of(
          "est", -5, "edt", -4, "cst", -6, "cdt", -5, "mst", -7, "mdt", -6, "pst", -8, "pdt", -7,
          "cet", 1, "cest", 2);

  private static final Pattern WEEK = Pattern.compile("(\\d{4})[- ]?w(\\d\\d?)(?:-?([1-7]))?");
  private static final Pattern QUARTER =
      Pattern.compile("(\\d{4})[- ]?q([1-4])|q([1-4])[- /]?(\\d{4})");
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)t(\\d\\d)(\\d\\d)(\\d\\d)(z|[+-]\\d{4})?");
  private static final Pattern TOKEN =
      Pattern.compile("(\\d{1,4})(?!\\d)(?:st|nd|rd|th)?|([a-z]+)|[\\s,./\\-年月日]");
  private static final Pattern LABEL = Pattern.compile("(\\p{L}[\\p{L}_ .#]*?)[_ .#]*(-?)(\\d.*)");

  private TimeSpellings() {}

  /** Empty if the text is no time in any known spelling. */
  public static Optional<TimeReadings> parse(String cell) {
    double iso = isoSeconds(cell);
    if (!Double.isNaN(iso)) {
      return Optional.of(TimeReadings.of(TimeReadings.DATE, iso));
    }
    String text =
        cell.replace('\u00a0', ' ').replace('\u202f', ' ').strip().toLowerCase(Locale.ROOT);
    return number(text)
        .or(() -> dated(text))
        .or(() -> labelled(text))
        .filter(TimeReadings::isValid);
  }

  /** The seconds of an integer such as 20240131 or 20240131235959; NaN if it is not one. */
  static double compactSeconds(double number) {
    long whole = (long) number;
    boolean timed = whole > 99_999_999;
    long date = timed ? whole / 1_000_000 : whole;
    long clock = timed ? whole % 1_000_000 : 0;
    if (whole != number || date < 18_000_101 || date > 21_991_231) {
      return Double.NaN;
    }
    return midnight((int) (date / 10_000), (int) (date / 100 % 100), (int) (date % 100))
        + seconds((int) (clock / 10_000), (int) (clock / 100 % 100), (double) (clock % 100));
  }

  /** The commonest spelling, without a regular expression: every row may have a time of its own. */
  private static double isoSeconds(String text) {
    int end = text.length() - (text.endsWith("Z") ? 1 : 0);
    if (end < ISO_SHAPE.length()
        || end == ISO_SHAPE.length() + 1
        || end > ISO_SHAPE.length() + 10) {
      return Double.NaN;
    }
    for (int i = 0; i < end; i++) {
      char shape =
          i < ISO_SHAPE.length() ? ISO_SHAPE.charAt(i) : i == ISO_SHAPE.length() ? '.' : '0';
      char c = text.charAt(i);
      if (shape == '0' ? c < '0' || c > '9' : c != shape && !(shape == 'T' && c == ' ')) {
        return Double.NaN;
      }
    }
    double fraction = end > 20 ? digits(text, 20, end) / Math.pow(10, end - 20) : 0;
    return midnight(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10))
        + seconds(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19) + fraction);
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  private static Optional<TimeReadings> number(String text) {
    return NUMBER.matcher(text).matches()
        ? Optional.of(
            TimeReadings.of(TimeReadings.NUMBER, Double.parseDouble(text.replace(',', '.'))))
        : Optional.empty();
  }

  /** A word and a number or a date: "wave 3", "t-1", "opinion_2024-01-31". */
  private static Optional<TimeReadings> labelled(String text) {
    Matcher label = LABEL.matcher(text);
    if (!label.matches() || month(label.group(1).strip()) > 0) {
      return Optional.empty();
    }
    // In "wave-3" the dash joins, and in "t-1" it is a sign; either way the labels must agree.
    String word = label.group(1) + label.group(2);
    Optional<TimeReadings> time = number(label.group(3)).or(() -> dated(label.group(3)));
    if (word.equals("t-")) {
      return time.map(before -> TimeReadings.of("t", -before.readings()[0]));
    }
    return time.map(
        at -> at.family().equals(TimeReadings.DATE) ? at : new TimeReadings(word, at.readings()));
  }

  private static Optional<TimeReadings> dated(String given) {
    Matcher compact = COMPACT.matcher(given);
    String text = compact.matches() ? compact.replaceFirst("$1-$2-$3t$4:$5:$6$7") : given;
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      return date(text);
    }
    double seconds = clockSeconds(clock);
    String before = text.substring(0, clock.start()).replaceFirst("(?<=\\d)t$|\\sat\\s$", "");
    String rest = (before + text.substring(clock.end())).strip();
    if (rest.isEmpty()) {
      return Optional.of(TimeReadings.of(TimeReadings.CLOCK, seconds));
    }
    return date(rest)
        .map(
            day ->
                new TimeReadings(
                    TimeReadings.DATE,
                    Arrays.stream(day.readings()).map(at -> at + seconds).toArray()));
  }

  /** From midnight of the stated day, in UTC. */
  private static double clockSeconds(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null) {
      if (hour < 1 || hour > 12) {
        return Double.NaN;
      }
      hour = hour % 12 + (clock.group(4).equals("p") ? 12 : 0);
    }
    double second =
        clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
    double offset = clock.group(5) == null ? 0 : 3600 * ZONE_HOURS.getOrDefault(clock.group(5), 0);
    if (clock.group(6) != null) {
      int minutes = clock.group(8) == null ? 0 : Integer.parseInt(clock.group(8));
      offset =
          (clock.group(6).equals("-") ? -1 : 1)
              * seconds(Integer.parseInt(clock.group(7)), minutes, 0);
    }
    return seconds(hour, Integer.parseInt(clock.group(2)), second) - offset;
  }

  private static Optional<TimeReadings> date(String text) {
    Matcher week = WEEK.matcher(text);
    if (week.matches()) {
      return only(weekStart(week));
    }
    Matcher quarter = QUARTER.matcher(text);
    if (quarter.matches()) {
      boolean yearFirst = quarter.group(1) != null;
      int number = Integer.parseInt(quarter.group(yearFirst ? 2 : 3));
      return only(midnight(Integer.parseInt(quarter.group(yearFirst ? 1 : 4)), 3 * number - 2, 1));
    }
    List<String> numbers = new ArrayList<>();
    int month = 0;
    Matcher token = TOKEN.matcher(text);
    for (int at = 0; at < text.length(); at = token.end()) {
      if (!token.region(at, text.length()).lookingAt()) {
        return Optional.empty();
      }
      String word = token.group(2);
      if (token.group(1) != null) {
        numbers.add(token.group(1));
      } else if (word != null && month == 0 && month(word) > 0) {
        month = month(word);
      } else if (word != null
          && !word.equals("of")
          && !names(DayOfWeek.values(), word).isPresent()) {
        return Optional.empty();
      }
    }
    return month > 0 ? named(month, numbers) : numeric(numbers, text.contains("."));
  }

  /** "31 Jan 2024", "Jan 31, 2024", "31-Jan-24", "2024 Jan 31" or "January 2024". */
  private static Optional<TimeReadings> named(int month, List<String> numbers) {
    if (numbers.size() == 1 && numbers.get(0).length() == 4) {
      return only(midnight(year(numbers.get(0)), month, 1));
    }
    if (numbers.size() != 2) {
      return Optional.empty();
    }
    int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
    return only(
        midnight(year(numbers.get(yearAt)), month, Integer.parseInt(numbers.get(1 - yearAt))));
  }

  /** Dates with points have the day first wherever they are written. */
  private static Optional<TimeReadings> numeric(List<String> parts, boolean pointed) {
    int[] values = parts.stream().mapToInt(Integer::parseInt).toArray();
    boolean yearFirst = !parts.isEmpty() && parts.get(0).length() == 4;
    if (parts.size() == 2 && yearFirst != (parts.get(1).length() == 4)) {
      return only(midnight(values[yearFirst ? 0 : 1], values[yearFirst ? 1 : 0], 1));
    }
    if (parts.size() != 3) {
      return Optional.empty();
    }
    if (yearFirst) {
      return only(midnight(values[0], values[1], values[2]));
    }
    double[] readings = new double[DateOrder.values().length];
    readings[DateOrder.DMY.ordinal()] = midnight(year(parts.get(2)), values[1], values[0]);
    readings[DateOrder.MDY.ordinal()] =
        pointed ? Double.NaN : midnight(year(parts.get(2)), values[0], values[1]);
    readings[DateOrder.YMD.ordinal()] =
        pointed ? Double.NaN : midnight(year(parts.get(0)), values[1], values[2]);
    return Optional.of(new TimeReadings(TimeReadings.DATE, readings));
  }

  private static Optional<TimeReadings> only(double seconds) {
    return Optional.of(TimeReadings.of(TimeReadings.DATE, seconds));
  }

  private static double weekStart(Matcher week) {
    try {
      LocalDate inYear = LocalDate.of(Integer.parseInt(week.group(1)), 6, 1);
      int number = Integer.parseInt(week.group(2));
      inYear
          .range(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
          .checkValidValue(number, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      DayOfWeek day = DayOfWeek.of(week.group(3) == null ? 1 : Integer.parseInt(week.group(3)));
      return (double) DAY
          * inYear.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number).with(day).toEpochDay();
    } catch (DateTimeException invalid) {
      return Double.NaN;
    }
  }

  /** From 1, or 0 if the word names no month. */
  private static int month(String word) {
    return names(Month.values(), word).map(Month::getValue).orElse(0);
  }

  /** The constant whose English name starts with the word, of three letters or more. */
  private static <E extends Enum<E>> Optional<E> names(E[] constants, String word) {
    String start = word.toUpperCase(Locale.ROOT);
    return Arrays.stream(constants)
        .filter(constant -> start.length() >= 3 && constant.name().startsWith(start))
        .findFirst();
  }

  /** Negative unless the year has two digits or four. */
  private static int year(String digits) {
    int value = Integer.parseInt(digits);
    if (digits.length() == 2) {
      return value + (value < FIRST_SHORT_YEAR ? 2000 : 1900);
    }
    return digits.length() == 4 ? value : -1;
  }

  /** NaN if there is no such day. */
  private static double midnight(int year, int month, int day) {
    return year >= 0 && month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? (double) DAY * LocalDate.of(year, month, day).toEpochDay()
        : Double.NaN;
  }

  /** NaN if there is no such time of day. */
  private static double seconds(int hour, int minute, double second) {
    double seconds = 3600 * hour + 60 * minute + second;
    return minute < 60 && second < 61 && seconds < DAY + 1 ? seconds : Double.NaN;
  }
}
