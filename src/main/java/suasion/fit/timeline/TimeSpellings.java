package suasion.fit.timeline;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import suasion.fit.timeline.TimeReadings.Quirk;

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
              + "\\s*(z|ut|utc|msk|wib|(?!oct|sat|sept)[a-z]{2,3}t(?![a-z]))?\\s*(?:([+-])(\\d\\d?):?(\\d\\d)?)?"
              + "(?:\\s*(?:utc|\\[[^\\]]*\\]|\\([^)]*\\)))?(?=$|\\s)");

  /** The abbreviations that have one usual meaning, by their hours ahead of UTC. */
  private static final Map<Integer, String> ZONES =
      Map.ofEntries(
          Map.entry(-8, " pst "),
          Map.entry(-7, " pdt mst "),
          Map.entry(-6, " mdt cst "),
          Map.entry(-5, " cdt est "),
          Map.entry(-4, " edt "),
          Map.entry(0, " z ut utc gmt wet "),
          Map.entry(1, " cet bst west "),
          Map.entry(2, " cest eet sast "),
          Map.entry(3, " eest msk "),
          Map.entry(8, " hkt sgt awst "),
          Map.entry(9, " jst kst "),
          Map.entry(10, " aest "),
          Map.entry(11, " aedt "),
          Map.entry(12, " nzst "),
          Map.entry(13, " nzdt "));

  private static final Pattern POINTED_MONTH =
      Pattern.compile("((?:19|20)\\d\\d)[.,](\\d\\d?)|(\\d\\d?)[.,]((?:19|20)\\d\\d?)");
  private static final Pattern WEEK = Pattern.compile("(\\d{4})[- ]?w(\\d\\d?)(?:-?([1-7]))?");
  private static final Pattern QUARTER =
      Pattern.compile("(\\d{4})[- ]?q([1-4])|q([1-4])[- /]?(\\d{4})");
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[t _-](\\d\\d)(\\d\\d)(\\d\\d)?(z|[+-]\\d{4})?");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(\\d{1,4})(?!\\d)(?:st|nd|rd|th|m(?=\\d))?|(\\p{IsLatin}+)|[\\s,./_'’\\-年月日]");
  private static final Pattern LABEL =
      Pattern.compile("(\\p{L}[\\p{L}_ .#]*?)[_ .#]*([-+]?)(\\d.*)");

  /** A class of its own, so that only a word that is no English month loads the languages. */
  private static final class ForeignMonths {
    static final Map<String, Integer> BY_START = new HashMap<>(Map.of("mrz", 3, "mrt", 3));

    static {
      for (String language : List.of("de", "fr", "es", "nl")) {
        for (Month month : Month.values()) {
          String name =
              month
                  .getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))
                  .toLowerCase(Locale.ROOT);
          IntStream.rangeClosed(3, name.length())
              .forEach(end -> BY_START.put(name.substring(0, end), month.getValue()));
        }
      }
    }
  }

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

  /**
   * The seconds of an integer that starts with a year and has two digits for each further part,
   * such as 202401, 20240131 or 202401312359. NaN if it is not one.
   */
  static double compactSeconds(double number) {
    long whole = (long) number;
    int digits = Long.toString(whole).length();
    // Ten digits are also a Unix time, but none that starts with 197 comes before 2032.
    if (whole != number
        || digits < 4
        || digits > 14
        || digits % 2 == 1
        || (digits == 10 && whole < 1970_01_01_00)) {
      return Double.NaN;
    }
    String text = whole + "0101000000".substring(digits - 4);
    int year = digits(text, 0, 4);
    return year < 1800 || year > 2199
        ? Double.NaN
        : midnight(year, digits(text, 4, 6), digits(text, 6, 8))
            + seconds(digits(text, 8, 10), digits(text, 10, 12), digits(text, 12, 14));
  }

  /**
   * The seconds of 2023.10 or 10.2023 as a month; NaN if it is not one. Saved as a number, either
   * loses a last zero: 1.202 is January 2020.
   *
   * @param padded whether months after the point have two digits, so that 2023.1 is October
   */
  static double pointedMonth(String cell, boolean padded) {
    Matcher parts = POINTED_MONTH.matcher(cell);
    if (!parts.matches()) {
      return Double.NaN;
    }
    boolean yearFirst = parts.group(1) != null;
    String month = parts.group(yearFirst ? 2 : 3);
    return midnight(
        digits(parts.group(yearFirst ? 1 : 4) + "0", 0, 4),
        padded && yearFirst && month.equals("1") ? 10 : Integer.parseInt(month),
        1);
  }

  /** Whether a cell is surely a number or a date, without the word of a label. */
  public static boolean isBare(String cell) {
    return bare(cell.strip().toLowerCase(Locale.ROOT)).filter(TimeReadings::isValid).isPresent();
  }

  public static boolean isMonth(String word) {
    return month(word.toLowerCase(Locale.ROOT)) > 0;
  }

  private static Optional<TimeReadings> bare(String text) {
    return number(text).or(() -> dated(text)).filter(TimeReadings::isSure);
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
            .map(
                time ->
                    Double.isNaN(pointedMonth(text, false)) ? time : time.with(Quirk.POINTED_MONTH))
        : Optional.empty();
  }

  /** A word and a number or a date: "wave 3", "t-1", "opinion_2024-01-31". */
  private static Optional<TimeReadings> labelled(String text) {
    Matcher label = LABEL.matcher(text);
    if (!label.matches() || names(Month.values(), label.group(1).strip()).isPresent()) {
      return Optional.of(TimeReadings.of("t", 0)).filter(now -> text.equals("t"));
    }
    // In "wave-3" the dash joins, and the labels must agree on it. In "t-1" it may be a sign.
    String word = label.group(1) + label.group(2).replace("+", "");
    Optional<TimeReadings> time = bare(label.group(3));
    if (word.equals("t-") && time.filter(TimeReadings::isDate).isEmpty()) {
      return time.map(before -> TimeReadings.of("t", -before.readings()[0]).with(Quirk.DASH));
    }
    return time.map(at -> at.isDate() ? at : new TimeReadings(word, at.readings(), Set.of()));
  }

  private static Optional<TimeReadings> dated(String given) {
    Matcher compact = COMPACT.matcher(given);
    String text =
        compact.matches()
            ? compact.replaceFirst(
                compact.group(6) == null ? "$1-$2-$3t$4:$5$7" : "$1-$2-$3t$4:$5:$6$7")
            : given;
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      return date(text);
    }
    double seconds = clockSeconds(clock);
    String before = text.substring(0, clock.start()).replaceFirst("(?<=\\d)t$|\\sat\\s$", "");
    String rest = (before + text.substring(clock.end())).strip();
    Optional<TimeReadings> time =
        rest.isEmpty()
            ? Optional.of(TimeReadings.of(TimeReadings.CLOCK, seconds))
            : date(rest.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"))
                .filter(day -> day.isSure() && !day.quirks().contains(Quirk.SHORT_YEAR))
                .map(
                    day ->
                        new TimeReadings(
                            TimeReadings.DATE,
                            Arrays.stream(day.readings()).map(at -> at + seconds).toArray(),
                            day.quirks()));
    boolean known =
        clock.group(5) == null || clock.group(6) != null || hoursAhead(clock.group(5)).isPresent();
    return known ? time : time.map(local -> local.with(Quirk.UNKNOWN_ZONE));
  }

  private static Optional<Integer> hoursAhead(String zone) {
    return ZONES.entrySet().stream()
        .filter(names -> names.getValue().contains(" " + zone + " "))
        .map(Map.Entry::getKey)
        .findFirst();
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
    double offset = clock.group(5) == null ? 0 : 3600 * hoursAhead(clock.group(5)).orElse(0);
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
          && !word.equals("de")
          && !names(DayOfWeek.values(), word).isPresent()) {
        return Optional.empty();
      }
    }
    return month > 0 ? named(month, numbers, text) : numeric(numbers, text.contains("."));
  }

  /** "31 Jan 2024", "Jan 31, 2024", "31-Jan-24", "2024 Jan 31", "January 2024" or "Jan-24". */
  private static Optional<TimeReadings> named(int month, List<String> numbers, String text) {
    if (numbers.isEmpty()) {
      return only(midnight(2000, month, 1))
          .map(time -> time.with(Quirk.NO_YEAR).with(Quirk.UNSURE));
    }
    if (numbers.size() == 1) {
      Optional<TimeReadings> first = only(midnight(year(numbers.get(0)), month, 1));
      // Two digits are as often a day, except as a spreadsheet writes a month or after an
      // apostrophe.
      boolean sure = text.matches("\\D+[-'’]\\d\\d");
      return numbers.get(0).length() == 4
          ? first
          : first
              .map(time -> time.with(Quirk.SHORT_YEAR))
              .map(time -> sure ? time : time.with(Quirk.UNSURE));
    }
    if (numbers.size() != 2) {
      return Optional.empty();
    }
    int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
    return only(
        midnight(year(numbers.get(yearAt)), month, Integer.parseInt(numbers.get(1 - yearAt))));
  }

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
    readings[DateOrder.MDY.ordinal()] = midnight(year(parts.get(2)), values[0], values[1]);
    readings[DateOrder.YMD.ordinal()] = midnight(year(parts.get(0)), values[1], values[2]);
    return Optional.of(
        new TimeReadings(
            TimeReadings.DATE, readings, pointed ? Set.of(Quirk.POINTED_DATE) : Set.of()));
  }

  private static Optional<TimeReadings> only(double seconds) {
    return Optional.of(TimeReadings.of(TimeReadings.DATE, seconds));
  }

  private static double weekStart(Matcher week) {
    LocalDate inYear = LocalDate.of(Integer.parseInt(week.group(1)), 6, 1);
    int number = Integer.parseInt(week.group(2));
    DayOfWeek day = DayOfWeek.of(week.group(3) == null ? 1 : Integer.parseInt(week.group(3)));
    return inYear.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(number)
        ? (double) DAY
            * inYear.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number).with(day).toEpochDay()
        : Double.NaN;
  }

  /** From 1, or 0 if the word names no month. */
  private static int month(String word) {
    return names(Month.values(), word)
        .map(Month::getValue)
        .orElseGet(() -> ForeignMonths.BY_START.getOrDefault(word, 0));
  }

  /** The constant whose English name starts with the word, of three letters or more. */
  private static <E extends Enum<E>> Optional<E> names(E[] constants, String word) {
    String start = word.toUpperCase(Locale.ROOT);
    return Arrays.stream(constants)
        .filter(constant -> start.length() >= 3 && constant.name().startsWith(start))
        .findFirst();
  }

  /** Negative unless the year has two digits or four. */
  public static int year(String digits) {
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
