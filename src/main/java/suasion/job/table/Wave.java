package suasion.job.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * @param stem the name without its number, which all waves of one question share
 */
record Wave(String stem, String topic, String time) implements Serializable {

  private static final String NUMBER = "(\\d(?:[\\d./-]*\\d)?)";
  private static final Pattern WORDED =
      Pattern.compile(
          "(?i)(.*?)((?<![a-z])(?:w|wave|t|time|r|round|day|week|month|year)[ _.#]*+[-+]?)"
              + NUMBER
              + "(.*)");
  private static final Pattern NUMBERED = Pattern.compile("(.*?)()" + NUMBER + "(\\D*)");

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

  /** The waves of some columns, if their names put them in order. */
  static Optional<List<Wave>> all(List<String> names) {
    List<Wave> waves = names.stream().flatMap(name -> of(name).stream()).toList();
    List<TimeReadings> times =
        waves.stream().flatMap(wave -> TimeSpellings.parse(wave.time).stream()).toList();
    boolean ordered =
        times.size() == names.size()
            && times.stream().allMatch(time -> time.isComparableTo(times.get(0)))
            && waves.stream()
                .collect(Collectors.groupingBy(Wave::topic, Collectors.counting()))
                .values()
                .stream()
                .allMatch(count -> count > 1);
    if (ordered) {
      return Optional.of(waves);
    }
    // As in before_2024-01 and after_2024-06.
    return names.stream()
            .allMatch(name -> TimeSpellings.parse(name).filter(TimeReadings::isDate).isPresent())
        ? Optional.of(names.stream().map(name -> new Wave("", "", name)).toList())
        : Optional.empty();
  }

  static List<String> topics(List<Wave> waves) {
    return waves.stream().map(Wave::topic).distinct().toList();
  }

  private static Optional<Wave> of(String name) {
    if (TimeSpellings.isBare(name)) {
      return Optional.of(new Wave("", "", name));
    }
    return Stream.of(WORDED, NUMBERED)
        .map(pattern -> pattern.matcher(name))
        .filter(Matcher::matches)
        .findFirst()
        .map(
            parts -> {
              String topic =
                  (parts.group(1) + " " + parts.group(4))
                      .replaceAll("^[^\\p{L}\\p{N}]+|[^\\p{L}\\p{N}]+$", "");
              return new Wave(
                  ColumnNames.fold(topic + parts.group(2)).replace("+", ""),
                  topic,
                  parts.group(2) + parts.group(3));
            });
  }
}
