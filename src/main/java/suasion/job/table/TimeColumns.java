package suasion.job.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import suasion.fit.timeline.TimeReadings;
import suasion.fit.timeline.TimeSpellings;
import suasion.io.check.ColumnNames;
import suasion.io.check.LabelRules;
import suasion.io.check.TableSample;
import suasion.io.text.Numerals;

/** Which columns of a table of observations hold its times. */
enum TimeColumns implements LabelRules {
  RULES;

  /** After "time" itself, from the likeliest down. */
  static final String NAMES =
      "timestamp datetime date createdat t round wave step tick period day week month year quarter timeofday clock hour minute createdutc trial yr";

  /** Columns that count an experiment's rounds. Beside one, "time" may be how long each took. */
  private static final Set<String> COUNTERS =
      Set.of("round", "wave", "step", "tick", "period", "trial");

  private static final Set<String> CLOCKS = Set.of("time", "timeofday", "clock");

  /** The parts of a calendar from the coarsest down, and the most that each can be. */
  private static final List<String> CALENDAR =
      List.of("year", "quarter", "month", "week", "day", "hour", "minute");

  private static final List<Integer> GREATEST = List.of(9999, 4, 12, 53, 31, 24, 59);

  /** A spreadsheet that has lost a date's format writes the days since this one. */
  private static final LocalDate SERIAL_START = LocalDate.of(1899, 12, 30);

  private static final String SERIAL_DAY = "[2-6]\\d{4}";

  /** Times of day without a colon: 9.05, and 905 or 0905. */
  private static final String POINTED_CLOCK = "([01]?\\d|2[0-3])\\.([0-5]\\d?)";

  private static final String PLAIN_CLOCK = "([01]?\\d|2[0-3])?[0-5]\\d|\\d";

  /** The number of a day in a study. */
  private static final String COUNTED_DAY = "(?i)(?:day\\W*)?(\\d{1,4})";

  /** Unix times have been larger since 1973. */
  private static final double LONGEST_DURATION = 1e8;

  @Override
  public Optional<String> fault(String text) {
    return TimeSpellings.parse(text).isPresent()
        ? Optional.empty()
        : Optional.of(
            "times must be numbers or valid dates, such as 3, 2024-01-31 or 2024-01-31T17:05:00Z");
  }

  @Override
  public List<String> wavesAmong(List<String> names) {
    return Wave.among(names);
  }

  /** The column with the best name stays, unless it is only a part of the time, or a duration. */
  @Override
  public List<String> choose(List<String> rivals, TableSample sample) {
    Map<String, String> parts = new HashMap<>();
    rivals.stream()
        .filter(name -> isCalendarPart(name, sample))
        .forEach(name -> parts.putIfAbsent(meaning(name), name));
    List<String> usable =
        rivals.stream()
            .filter(name -> parts.containsValue(name) || holds(sample, name, TimeReadings::isSure))
            .toList();
    if (usable.isEmpty()) {
      return rivals.subList(0, 1);
    }
    String best = usable.get(0);
    List<String> whole = new ArrayList<>();
    usable.stream()
        .filter(name -> holdsDays(sample, name))
        .findFirst()
        .ifPresentOrElse(whole::add, () -> whole.addAll(dateFrom(parts)));
    boolean dated = !whole.isEmpty();
    usable.stream()
        .filter(
            name -> !dated && meaning(name).equals("day") && allMatch(sample, name, COUNTED_DAY))
        .findFirst()
        .ifPresent(whole::add);
    if (whole.size() == 1 || whole.contains(parts.getOrDefault("day", ""))) {
      usable.stream()
          .filter(
              name ->
                  holds(sample, name, TimeReadings::isClock)
                      || (dated && holdsBareClocks(sample, name)))
          .findFirst()
          .ifPresentOrElse(
              whole::add,
              () ->
                  Stream.of("hour", "minute")
                      .takeWhile(parts::containsKey)
                      .map(parts::get)
                      .forEach(whole::add));
    }
    if (whole.size() > 1 && (whole.contains(best) || parts.containsValue(best))) {
      return whole;
    }
    return List.of(
        usable.stream().filter(name -> outranks(name, best, sample)).findFirst().orElse(best));
  }

  /** Writes the cells of some columns as one time. A number is marked by its column's name. */
  static Function<List<String>, String> joiner(List<String> columns) {
    List<String> names = columns.stream().map(TimeColumns::meaning).toList();
    List<Integer> order =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    i -> CALENDAR.containsAll(names) ? CALENDAR.indexOf(names.get(i)) : i))
            .toList();
    return cells -> {
      // Without a year, any leap year puts the days in order.
      StringBuilder time =
          new StringBuilder(
              names.get(order.get(0)).equals("month") && !names.contains("year") ? "2000" : "");
      for (int i : order) {
        String cell = spelled(names.get(i), cells.get(i), i == order.get(0));
        String form =
            switch (cell.matches("\\d{1,2}") ? names.get(i) : "") {
              case "quarter" -> " Q%d";
              case "week" -> " W%d";
              case "hour" -> names.contains("minute") ? " %d" : " %d:00";
              case "minute" -> ":%02d";
              default -> "";
            };
        time.append(
            form.isEmpty() ? " " + cell : String.format(Locale.ROOT, form, Integer.parseInt(cell)));
      }
      return time.toString().strip();
    };
  }

  /** Writes a number as the date, the year or the time of day that its column makes it. */
  private static String spelled(String name, String written, boolean first) {
    String cell = written.replaceFirst("^(\\d+)\\.0+$", "$1");
    if (CLOCKS.contains(name) && !first) {
      if (written.matches(POINTED_CLOCK)) {
        return written.replace('.', ':') + (written.matches(".*\\.\\d") ? "0" : "");
      }
      return cell.matches(PLAIN_CLOCK)
          ? StringUtils.leftPad(cell, 4, '0').replaceFirst("..", "$0:")
          : cell;
    }
    if (name.equals("year") && cell.matches("\\d\\d")) {
      return Integer.toString(TimeSpellings.year(cell));
    }
    boolean counted =
        first && (name.equals("day") || COUNTERS.contains(name)) && cell.matches(COUNTED_DAY);
    return counted || (name.equals("date") && cell.matches(SERIAL_DAY))
        ? SERIAL_START.plusDays(Long.parseLong(cell.replaceFirst("\\D*", ""))).toString()
        : cell;
  }

  private static String meaning(String name) {
    String core = ColumnNames.core(name);
    return core.equals("yr") ? "year" : core;
  }

  private static List<String> dateFrom(Map<String, String> parts) {
    return Stream.of("year month day", "year week", "year month", "year quarter", "month day")
        .map(names -> List.of(names.split(" ", -1)))
        .filter(parts.keySet()::containsAll)
        .findFirst()
        .map(names -> names.stream().map(parts::get).toList())
        .orElse(List.of());
  }

  /** Whether a column is named as a part of the calendar, and does not just count on. */
  private static boolean isCalendarPart(String name, TableSample sample) {
    int part = CALENDAR.indexOf(meaning(name));
    List<String> cells = sample.values(name);
    return part >= 0
        && !cells.isEmpty()
        && cells.stream()
            .allMatch(
                cell -> {
                  double number = Numerals.literal(cell);
                  int least =
                      part == 0
                          ? (cell.matches("\\d\\d(\\.0+)?") ? 0 : 1000)
                          : part < CALENDAR.indexOf("hour") ? 1 : 0;
                  return Double.isNaN(number)
                      ? !cell.matches(".*\\d{3}.*")
                          && TimeSpellings.isBare("2020 " + cell)
                          && !cell.contains(":")
                      : number % 1 == 0 && number >= least && number <= GREATEST.get(part);
                });
  }

  private static boolean holdsDays(TableSample sample, String name) {
    String compact = "(19|20)\\d\\d[01]\\d[0-3]\\d";
    String days = meaning(name).equals("date") ? compact + "|" + SERIAL_DAY : compact;
    return holds(sample, name, TimeReadings::isDay) || allMatch(sample, name, days);
  }

  /** Numbers that all lie below 100 more likely count waves than the minutes after midnight. */
  private static boolean holdsBareClocks(TableSample sample, String name) {
    return CLOCKS.contains(meaning(name))
        && (allMatch(sample, name, POINTED_CLOCK) || allMatch(sample, name, PLAIN_CLOCK))
        && !allMatch(sample, name, "\\d\\d?(\\.0)?");
  }

  private static boolean allMatch(TableSample sample, String name, String pattern) {
    return sample.values(name).stream().allMatch(cell -> cell.matches(pattern));
  }

  /** A few bad cells are left for the reading to report. */
  private static boolean holds(TableSample sample, String name, Predicate<TimeReadings> test) {
    List<String> cells = sample.values(name);
    return 10
            * cells.stream()
                .filter(cell -> TimeSpellings.parse(cell).filter(test).isPresent())
                .count()
        > 9L * cells.size();
  }

  /**
   * Whether a column that counts should be taken in place of the one with the best name. That is so
   * if the latter has many more values, and they do not rise with the count.
   */
  private static boolean outranks(String counter, String best, TableSample sample) {
    double[] times =
        sample.cells(best).stream()
            .mapToDouble(
                cell ->
                    TimeSpellings.parse(cell)
                        .filter(TimeReadings::isClock)
                        .map(clock -> clock.readings()[0])
                        .orElseGet(() -> Numerals.valueOf(cell)))
            .toArray();
    double[] counts =
        sample.cells(counter).stream()
            .mapToDouble(cell -> Numerals.valueOf(cell.replaceFirst("^\\p{L}\\D*", "")))
            .toArray();
    if (!COUNTERS.contains(meaning(counter))
        || DoubleStream.of(times).distinct().count()
            <= 2 * DoubleStream.of(counts).distinct().count()
        || DoubleStream.of(times).anyMatch(time -> time > LONGEST_DURATION)) {
      return false;
    }
    long pairs = 0;
    long against = 0;
    for (int a = 0; a < times.length; a++) {
      for (int b = 0; b < times.length; b++) {
        pairs += counts[a] < counts[b] ? 1 : 0;
        against += counts[a] < counts[b] && times[a] > times[b] ? 1 : 0;
      }
    }
    return 10 * against > pairs;
  }
}
