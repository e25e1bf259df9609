package suasion.fit.timeline;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import suasion.fit.timeline.TimeReadings.Quirk;
import suasion.model.BadInputException;
import suasion.model.Ids;
import suasion.model.UsageException;
import suasion.options.Option;

/**
 * The topics of a table, and how its times are spelled. One date can decide how all the others are
 * read, so the whole column is seen before any cell is converted.
 */
@SuppressWarnings("EnumOrdinal") // The constants index an array.
final class LabelSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  /** Every task holds a few numbers for each topic. */
  static final int MOST_TOPICS = 100_000;

  /** Unix times are told from smaller numbers by this size, which seconds reached in 1973. */
  private static final double LEAST_UNIX_TIME = 1e8;

  /** The end of the year 9999. */
  private static final double MOST_UNIX_TIME = 2.5e11;

  /** Each spelling, with its rows. */
  final Map<String, Long> topics = new HashMap<>();

  long rows;
  long blanks;

  // Each map holds the cell that sorts first, as an example.
  private final TreeMap<String, String> families = new TreeMap<>();
  private final TreeMap<DateOrder, String> ruledOut = new TreeMap<>();

  /** By the sum of two orders' ordinals: a date that they read differently. */
  private final TreeMap<Integer, String> disputed = new TreeMap<>();

  private final TreeSet<String> unreadable = new TreeSet<>();
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private boolean compactDates = true;

  private final TreeMap<Quirk, String> quirks = new TreeMap<>();

  /** The quirks that every time has. */
  private final EnumSet<Quirk> universal = EnumSet.allOf(Quirk.class);

  /** What follows the point in times such as 2023.10 and 10.2023. */
  private final Set<String> decimals = new HashSet<>();

  /** The times that are not {@linkplain TimeReadings#isSure sure}, in months since the year 0. */
  private final TreeSet<Integer> unsureMonths = new TreeSet<>();

  /** From one time with a dash to the next: how often its number fell by one, and rose by one. */
  private long falls;

  private long rises;
  private double lastDashed = Double.NaN;

  static LabelSurvey of(Iterator<ObservationRows> batches) {
    LabelSurvey survey = new LabelSurvey();
    batches.forEachRemaining(survey::add);
    return survey;
  }

  /** Adds the other to this one. */
  LabelSurvey add(LabelSurvey other) {
    other.topics.forEach(this::addTopic);
    rows += other.rows;
    blanks += other.blanks;
    other.families.forEach(this::addFamily);
    other.ruledOut.forEach((order, cell) -> ruledOut.merge(order, cell, LabelSurvey::first));
    other.disputed.forEach((pair, cell) -> disputed.merge(pair, cell, LabelSurvey::first));
    unreadable.addAll(other.unreadable);
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
    compactDates &= other.compactDates;
    other.quirks.forEach((quirk, cell) -> quirks.merge(quirk, cell, LabelSurvey::first));
    universal.retainAll(other.universal);
    decimals.addAll(other.decimals);
    unsureMonths.addAll(other.unsureMonths);
    falls += other.falls;
    rises += other.rises;
    return this;
  }

  /** The one order in which all the dates can be read. */
  DateOrder dateOrder(String table, Optional<DateOrder> given) {
    if (!unreadable.isEmpty()) {
      throw new BadInputException(
          "%s has the time '%s', but times must be numbers or dates."
              .formatted(table, unreadable.first()));
    }
    if (quirks.containsKey(Quirk.UNSURE)
        && !(universal.contains(Quirk.UNSURE) && hasEvenMonths())) {
      throw new BadInputException(
          "%s has the time '%s', whose year the other times do not show. Write the year in full, as in 2024-01 or 2024-01-31."
              .formatted(table, quirks.get(Quirk.UNSURE)));
    }
    if (families.size() > 1) {
      throw new BadInputException(
          "%s has the times '%s' and '%s', which cannot be put in order. Write all times as numbers, or all as dates."
              .formatted(table, families.firstEntry().getValue(), families.lastEntry().getValue()));
    }
    if (given.isPresent() && ruledOut.containsKey(given.get())) {
      throw new BadInputException(
          "%s has the time '%s', which is no date with --date-order %s."
              .formatted(table, ruledOut.get(given.get()), Option.spell(given.get())));
    }
    if (given.isEmpty()
        && quirks.containsKey(Quirk.POINTED_DATE)
        && !ruledOut.containsKey(DateOrder.DMY)) {
      return DateOrder.DMY;
    }
    return given.orElseGet(() -> onlyOrder(table));
  }

  /** Whether all times are like 2023.10 and are months, as a period or else their digits show. */
  boolean hasPointedMonths(Optional<Period> period) {
    return universal.contains(Quirk.POINTED_MONTH)
        && period
            .map(given -> given.measure() != Period.Measure.NUMBERS)
            .orElseGet(() -> !hasFractions());
  }

  /** Whether some month after a point starts with a zero. */
  boolean hasPaddedMonths() {
    return anyDecimals("0.");
  }

  /**
   * Whether months would be written unlike one another, as in 2023.05 and 2023.2, or with no full
   * year. So too if 2023.1 and 2023.11 have no 2023.10 between them.
   */
  private boolean hasFractions() {
    if (anyDecimals("...")) {
      return !anyDecimals("....");
    }
    return hasPaddedMonths()
        ? anyDecimals("[2-9]")
        : anyDecimals("1") && anyDecimals("1[12]") && !anyDecimals("10");
  }

  private boolean anyDecimals(String pattern) {
    return decimals.stream().anyMatch(digits -> digits.matches(pattern));
  }

  /** Days that are read as years lie a year or more apart, and a lost new year leaves a gap. */
  private boolean hasEvenMonths() {
    List<Integer> months = List.copyOf(unsureMonths);
    int[] steps =
        IntStream.range(1, months.size())
            .map(i -> months.get(i) - months.get(i - 1))
            .distinct()
            .toArray();
    return steps.length == 1 && steps[0] <= 6;
  }

  /** Whether all times are like T-1, and the rows do not count down. */
  boolean hasJoiningDashes() {
    return universal.contains(Quirk.DASH) && falls <= 2 * rises;
  }

  /** A sentence for each guess. */
  List<String> warnings(String table, FitSettings settings) {
    Map<Quirk, String> meanings = new TreeMap<>();
    meanings.put(Quirk.SHORT_YEAR, "a month and a year. If that is a day, add the year");
    meanings.put(
        Quirk.UNKNOWN_ZONE,
        "UTC, since that zone is unknown or has several meanings. If the zones differ, write offsets such as +05:30");
    meanings.put(
        Quirk.NO_YEAR,
        "a month of one year, with January first. If they span a new year, add the year");
    if (universal.contains(Quirk.POINTED_MONTH) && settings.period().isEmpty()) {
      meanings.put(
          Quirk.POINTED_MONTH,
          hasFractions()
              ? "a decimal number. If it is a month and a year, pass --period 1mo"
              : "a month and a year. If it is a decimal number, pass --period 0.00001");
    }
    if (universal.contains(Quirk.DASH)) {
      meanings.put(
          Quirk.DASH,
          hasJoiningDashes()
              ? "a wave's number, with T-1 first. If they count down, write them as negative numbers"
              : "a countdown, with T-1 last. If they count up, leave out the dash");
    }
    if (settings.dateOrder().isEmpty()
        && !ruledOut.containsKey(DateOrder.YMD)
        && !ruledOut.containsKey(DateOrder.DMY)) {
      meanings.put(
          Quirk.POINTED_DATE, "day, month and year. If the year is first, pass --date-order ymd");
    }
    return quirks.keySet().stream()
        .filter(meanings::containsKey)
        .map(
            quirk ->
                "%s: a time such as '%s' is read as %s."
                    .formatted(table, quirks.get(quirk), meanings.get(quirk)))
        .toList();
  }

  /** The steps of a period, for times as {@link TimeReadings#read} gives them. */
  Steps steps(String table, Period period) {
    boolean clocked =
        hasPointedMonths(Optional.of(period))
            || families.containsKey(TimeReadings.DATE)
            || families.containsKey(TimeReadings.CLOCK);
    if (clocked == (period.measure() != Period.Measure.NUMBERS)) {
      return period::step;
    }
    if (clocked) {
      throw new UsageException(
          "--period is %s, but the times of %s are dates. Give it a unit, as in 1d or 6h."
              .formatted(period, table));
    }
    if (compactDates) {
      return time -> period.step(TimeSpellings.compactSeconds(time));
    }
    for (double perSecond : new double[] {1, 1e3, 1e6, 1e9}) {
      if (families.containsKey(TimeReadings.NUMBER)
          && least >= LEAST_UNIX_TIME * perSecond
          && most <= MOST_UNIX_TIME * perSecond) {
        return time -> period.step(time / perSecond);
      }
    }
    throw new UsageException(
        "--period is %s, but the times of %s are plain numbers, such as '%s'. Give it without a unit."
            .formatted(period, table, families.firstEntry().getValue()));
  }

  private DateOrder onlyOrder(String table) {
    List<DateOrder> left =
        Arrays.stream(DateOrder.values()).filter(order -> !ruledOut.containsKey(order)).toList();
    if (left.isEmpty()) {
      throw new BadInputException(
          "%s mixes orders of day and month: '%s' cannot have the day first, nor '%s' the month. Write dates as 2024-01-31."
              .formatted(table, ruledOut.get(DateOrder.DMY), ruledOut.get(DateOrder.MDY)));
    }
    for (DateOrder other : left.subList(1, left.size())) {
      String cell = disputed.get(left.get(0).ordinal() + other.ordinal());
      if (cell != null) {
        throw new BadInputException(
            "%s has ambiguous dates, such as '%s': no row shows which part is the day. Pass --date-order %s."
                .formatted(
                    table,
                    cell,
                    left.stream().map(Option::spell).collect(Collectors.joining(" or "))));
      }
    }
    return left.get(0);
  }

  private void add(ObservationRows batch) {
    Ids times = batch.times();
    int last = -1;
    long run = 0;
    for (int row = 0; row < times.size(); row++) {
      if (Double.isNaN(batch.opinions()[row])) {
        blanks++;
        continue;
      }
      rows++;
      if (last >= 0 && !batch.topics().same(row, batch.topics(), last)) {
        addTopic(batch.topics().text(last), run);
        run = 0;
      }
      run++;
      if (times.isNumber(row)) {
        universal.clear();
        addNumber((double) times.key(row));
      } else if (last < 0 || !times.same(row, times, last)) {
        addText(times.text(row));
      }
      last = row;
    }
    if (last >= 0) {
      addTopic(batch.topics().text(last), run);
    }
  }

  private void addTopic(String topic, long count) {
    if (topics.size() <= MOST_TOPICS) {
      topics.merge(topic, count, Long::sum);
    }
  }

  private void addNumber(double time) {
    if (time < least) {
      addFamily(
          TimeReadings.NUMBER,
          time == (long) time ? Long.toString((long) time) : Double.toString(time));
      least = time;
    }
    most = Math.max(most, time);
    compactDates = compactDates && !Double.isNaN(TimeSpellings.compactSeconds(time));
  }

  private void addText(String cell) {
    TimeReadings moment = TimeSpellings.parse(cell).orElse(null);
    if (moment == null) {
      unreadable.add(cell);
      unreadable.tailSet(unreadable.first(), false).clear();
      return;
    }
    moment.quirks().forEach(quirk -> quirks.merge(quirk, cell, LabelSurvey::first));
    universal.retainAll(moment.quirks());
    if (moment.quirks().contains(Quirk.POINTED_MONTH)) {
      decimals.add(cell.replaceFirst(".*[.,]", ""));
    }
    if (!moment.isSure()) {
      LocalDate day = LocalDate.ofEpochDay((long) moment.readings()[0] / TimeSpellings.DAY);
      unsureMonths.add(12 * day.getYear() + day.getMonthValue());
    }
    if (moment.quirks().contains(Quirk.DASH)) {
      double number = -moment.readings()[0];
      falls += number == lastDashed - 1 ? 1 : 0;
      rises += number == lastDashed + 1 ? 1 : 0;
      lastDashed = number;
    }
    if (moment.family().equals(TimeReadings.NUMBER)) {
      addNumber(moment.readings()[0]);
    } else {
      addFamily(moment.family(), cell);
      compactDates = false;
      double[] readings = moment.readings();
      for (int order = 0; order < readings.length; order++) {
        if (Double.isNaN(readings[order])) {
          ruledOut.merge(DateOrder.values()[order], cell, LabelSurvey::first);
        }
        for (int other = 0; other < order; other++) {
          if (Math.abs(readings[order] - readings[other]) > 0) {
            disputed.merge(order + other, cell, LabelSurvey::first);
          }
        }
      }
    }
  }

  /** Two families are enough for an error. */
  private void addFamily(String family, String cell) {
    families.merge(family, cell, LabelSurvey::first);
    if (families.size() > 2) {
      families.pollLastEntry();
    }
  }

  private static String first(String one, String other) {
    return one.compareTo(other) <= 0 ? one : other;
  }
}
