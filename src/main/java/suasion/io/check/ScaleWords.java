package suasion.io.check;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import suasion.io.text.Utf8;
import suasion.model.OpinionRange;

/**
 * Opinions in words, such as "strongly agree". A scale is a list of points from the lowest up,
 * spread evenly over the opinion range. A point lists its spellings with {@code |} between them,
 * and is empty if nobody chose it.
 */
public final class ScaleWords {

  private static final Pattern NUMBERED =
      Pattern.compile(
          "\\(?(-?\\d{1,3})(?:\\s*+[-–=:.)]|\\s)\\s*+\\p{L}{2}\\D*+|\\p{L}[^\\d(]*+\\((-?\\d{1,3})\\)");
  private static final Pattern NO_ANSWER =
      Pattern.compile(
          "(i )?(dont|do not) know|dk|not sure|unsure|no (opinion|answer|response)|refus(ed|al)|skipped|not (applicable|asked)|(i )?prefer not to (say|answer)|cant choose");
  private static final Pattern MIDDLE =
      Pattern.compile("neither( .*)?|none|neutral|undecided|moderate|mixed|fair|average|sometimes");
  private static final Pattern FOR =
      Pattern.compile(
          "agree|support|(in )?favou?r(able)?|approve|satisfied|likely|positive|good|important|like|trust|conservative|often|pro|yes|true");
  private static final Pattern AGAINST =
      Pattern.compile(
          "dis(agree|approve|satisfied|like|trust)|un(favou?rable|satisfied|likely|important)|opposed?|against|negative|bad|poor|liberal|rarely|seldom|anti|no|false");

  /** From the weakest up. */
  private static final List<List<String>> ADVERBS =
      List.of(
          List.of("slightly", "a little", "mildly"),
          List.of("somewhat", "tend to", "rather", "fairly", "partly", "partially", "probably"),
          List.of("moderately", "mostly", "quite"),
          List.of(""),
          List.of("strongly", "very", "highly"),
          List.of("extremely", "completely", "totally", "definitely", "entirely", "fully"));

  /** The strength of a word without an adverb. */
  private static final int PLAIN = 4;

  private static final Map<String, Integer> ENDS =
      Map.of("never", -PLAIN - 1, "always", PLAIN + 1, "excellent", PLAIN + 1);

  private ScaleWords() {}

  /** Lower case, with single spaces in place of all punctuation. */
  public static String fold(String text) {
    return Normalizer.normalize(Utf8.unmarked(text), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("['’]", "")
        .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", " ")
        .strip();
  }

  /** The opinion that each folded spelling stands for. */
  public static Map<String, Double> values(List<String> points, OpinionRange range) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < points.size(); i++) {
      double value = Math.min(range.high(), range.low() + range.width() * i / (points.size() - 1));
      for (String spelling : points.get(i).split("\\|", -1)) {
        values.put(fold(spelling), value);
      }
    }
    values.remove("");
    return values;
  }

  /** The number in "4 - Agree" or "Agree (4)"; NaN if there is none. */
  public static double numberIn(String text) {
    Matcher label = NUMBERED.matcher(text.strip());
    return label.matches()
        ? Integer.parseInt(label.group(label.group(1) == null ? 2 : 1))
        : Double.NaN;
  }

  /** Whether folded words are "don't know" or the like. */
  public static boolean isNoAnswer(String words) {
    return NO_ANSWER.matcher(words).matches();
  }

  /** Whether a cell holds a point of an English scale, or declines to answer. */
  public static boolean isAnswer(String text) {
    return strength(fold(text)).isPresent()
        || isNoAnswer(fold(text))
        || !Double.isNaN(numberIn(text));
  }

  /**
   * The English scale that folded words come from, if all are known. It has as many points on each
   * side. A range such as 1 to 5 says how many, and otherwise the words alone do.
   */
  public static Optional<List<String>> guess(Set<String> found, OpinionRange range) {
    // "None" is a missing value, except in the labels of stances: against, none and favor.
    List<String> words =
        found.stream().filter(word -> !word.equals("none") || found.contains("against")).toList();
    Map<String, Integer> strengths = new TreeMap<>();
    words.forEach(word -> strength(word).ifPresent(strength -> strengths.put(word, strength)));
    if (strengths.size() < words.size() || Set.copyOf(strengths.values()).size() < 2) {
      return Optional.empty();
    }
    List<Integer> used =
        strengths.values().stream()
            .map(Math::abs)
            .filter(size -> size > 0)
            .distinct()
            .sorted()
            .toList();
    boolean middle = strengths.containsValue(0);
    int count = range.low() % 1 == 0 && range.width() % 1 == 0 ? (int) range.width() + 1 : 0;
    int side = count / 2;
    List<Integer> steps =
        used.stream()
            .map(size -> size > PLAIN ? count / 2 : size == PLAIN ? Math.max(1, count / 2 - 1) : 1)
            .toList();
    boolean told = count >= 3 && count <= 7 && used.size() <= side && (count % 2 == 1 || !middle);
    if (!told || Set.copyOf(steps).size() < steps.size()) {
      steps = IntStream.rangeClosed(1, used.size()).boxed().toList();
      side = used.size();
    }
    List<String> points = new ArrayList<>(Collections.nCopies(2 * side + 1, ""));
    for (Map.Entry<String, Integer> word : strengths.entrySet()) {
      int strength = word.getValue();
      int step = strength == 0 ? 0 : steps.get(used.indexOf(Math.abs(strength)));
      int point = side + Integer.signum(strength) * step;
      points.set(
          point, (points.get(point).isEmpty() ? "" : points.get(point) + "|") + word.getKey());
    }
    if (told ? count % 2 == 0 : !middle) {
      points.remove(side);
    }
    return Optional.of(points);
  }

  /** Negative against, positive for, and the larger the stronger. */
  private static Optional<Integer> strength(String words) {
    if (MIDDLE.matcher(words).matches()) {
      return Optional.of(0);
    }
    for (int rank = 0; rank < ADVERBS.size(); rank++) {
      for (String adverb : ADVERBS.get(rank)) {
        String stem = (" " + words + " ").replace(" " + adverb + " ", " ").strip();
        boolean against = AGAINST.matcher(stem).matches();
        if (adverb.isEmpty() == stem.equals(words) && (against || FOR.matcher(stem).matches())) {
          return Optional.of(against ? -rank - 1 : rank + 1);
        }
      }
    }
    return Optional.ofNullable(ENDS.get(words));
  }
}
