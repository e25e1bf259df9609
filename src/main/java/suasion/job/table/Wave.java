package suasion.job.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import suasion.fit.timeline.TimeReadings;
import suasion.fit.timeline.TimeSpellings;
import suasion.io.check.ColumnNames;

/**
 * What the name of a wide table's column says: {@code tax_w2} is the topic "tax" at the time "w2".
 *
 * @param stem the name without its number and its words of time, which all waves of one question
 *     share
 */
record Wave(String stem, String topic, String time) implements Serializable {

  private static final String NUMBER = "(\\d(?:[\\d./-]*\\d)?)";
  private static final Pattern DATED =
      Pattern.compile(
          "(?i)(.*?)()(?<!\\d)((?:19|20)\\d\\d(?:[_ -]?q[1-4]|[_m](?:0?[1-9]|1[0-2])(?:_\\d\\d)?))(\\D*)");

  private static final Pattern WORDED =
      Pattern.compile(
          "(?i)(.*?)((?<![a-z])(?:w|wave|t|time|r|round|day|week|month|year)[ _.#]*+[-+]?)"
              + NUMBER
              + "(.*)");
  private static final Pattern NUMBERED = Pattern.compile("(.*?)()" + NUMBER + "(\\D*)");

  private static final Pattern WORD = Pattern.compile("\\p{L}+\\d*|\\d+");

  /** Words that tell when a question was asked, and not which one. So do the names of months. */
  private static final Pattern WHEN =
      Pattern.compile(
          "(?i)(pre|mid|post)(test)?|before|during|after|early|late|base(line)?|follow(up)?|up|fu|[ap]m|morning|(after)?noon|evening|night|spring|summer|fall|autumn|winter"
              + "|(19|20)\\d\\d|([dmrstwy]|day|week|month|year|wave|round|session|block|phase|visit|term)\\d+");

  /** What a survey records beside each wave's answers. */
  private static final Pattern NO_QUESTION =
      Pattern.compile(
          "(start|end|interview)?(date|time|timestamp|datetime)|duration|age|weight|mode");

  /** The columns that are named by times: each question that has two waves or more. */
  static List<String> among(List<String> names) {
    Map<String, List<String>> questions = new LinkedHashMap<>();
    for (String name : names) {
      of(name)
          .ifPresent(
              wave -> questions.computeIfAbsent(wave.stem, stem -> new ArrayList<>()).add(name));
    }
    questions.values().removeIf(waves -> waves.size() < 2);
    Predicate<String> aside =
        stem -> NO_QUESTION.matcher(stem.replaceFirst("(?<=..)(w|wave|t)$", "")).matches();
    if (!questions.keySet().stream().allMatch(aside)) {
      questions.keySet().removeIf(aside);
    }
    // Beside one question, t0 may still be a wave before w1 and w2.
    return names.stream()
        .filter(
            name ->
                questions.values().stream().anyMatch(waves -> waves.contains(name))
                    || (questions.size() < 2
                        && TimeSpellings.parse(name).isPresent()
                        && of(name)
                            .filter(wave -> questions.isEmpty() || wave.topic.isEmpty())
                            .isPresent()))
        .toList();
  }

  /**
   * The waves of some columns, if their names put them in order.
   *
   * @param listed whether the user gave the order, which then yields only to dates, or to several
   *     questions with the same waves
   */
  static Optional<List<Wave>> all(List<String> names, boolean listed) {
    if (names.stream().anyMatch(name -> name.matches(".*(19|20)\\d\\d_\\d\\D*"))) {
      return Optional.empty(); // In 2023_2 the 2 is as often a term or a wave as a month.
    }
    List<Wave> waves = names.stream().flatMap(name -> of(name).stream()).toList();
    List<TimeReadings> times =
        waves.stream().flatMap(wave -> TimeSpellings.parse(wave.time).stream()).toList();
    Collection<Set<String>> questions =
        waves.stream()
            .collect(
                Collectors.groupingBy(
                    Wave::topic, Collectors.mapping(Wave::time, Collectors.toSet())))
            .values();
    boolean ordered =
        times.size() == names.size()
            && times.stream().allMatch(time -> time.isComparableTo(times.get(0)))
            && questions.stream().allMatch(asked -> asked.size() > 1)
            && !hasTimesInTopics(waves);
    boolean evident =
        questions.size() > 1
            ? Set.copyOf(questions).size() == 1
            : times.stream().allMatch(TimeReadings::isDate)
                || waves.stream().allMatch(wave -> wave.time.matches("\\D*(19|20)\\d\\d"));
    if (ordered && (evident || !listed)) {
      return Optional.of(waves);
    }
    // As in before_2024-01 and after_2024-06.
    return names.stream()
            .allMatch(
                name ->
                    TimeSpellings.parse(name)
                        .filter(time -> time.isDate() && time.isSure())
                        .isPresent())
        ? Optional.of(names.stream().map(name -> new Wave("", "", name)).toList())
        : Optional.empty();
  }

  static List<String> topics(List<Wave> waves) {
    return waves.stream().map(Wave::topic).distinct().toList();
  }

  /** Whether two topics differ only in words of time, as those of pre1 and post1 do. */
  private static boolean hasTimesInTopics(List<Wave> waves) {
    List<String> topics =
        topics(waves).stream().map(topic -> topic.toLowerCase(Locale.ROOT)).distinct().toList();
    return topics.stream().map(topic -> ColumnNames.fold(timeless(topic))).distinct().count()
        < topics.size();
  }

  private static String timeless(String topic) {
    return WORD.matcher(topic)
        .replaceAll(
            word ->
                WHEN.matcher(word.group()).matches() || TimeSpellings.isMonth(word.group())
                    ? ""
                    : "$0");
  }

  private static Optional<Wave> of(String name) {
    if (TimeSpellings.isBare(name)) {
      return Optional.of(new Wave("", "", name));
    }
    return Stream.of(DATED, WORDED, NUMBERED)
        .map(pattern -> pattern.matcher(name))
        .filter(Matcher::matches)
        .findFirst()
        .map(
            parts -> {
              String topic =
                  (parts.group(1) + " " + parts.group(4))
                      .replaceAll("^[^\\p{L}\\p{N}]+|[^\\p{L}\\p{N}]+$", "");
              return new Wave(
                  ColumnNames.fold(timeless(topic) + parts.group(2)).replace("+", ""),
                  topic,
                  parts.group(2) + parts.group(3));
            });
  }
}
