package suasion.fit.timeline;

import static java.util.stream.Collectors.toMap;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The topics of a table. Spellings that differ only in letter case, spaces, dashes or the way that
 * accents are stored are one topic, under the commonest of them.
 *
 * @param names in the order of their text, which is that of their numbers
 * @param numbers by spelling
 */
public record Topics(String[] names, Map<String, Integer> numbers, boolean exact)
    implements Serializable {

  static Topics of(Map<String, Long> rowsBySpelling, boolean exact) {
    Comparator<String> commonness =
        Comparator.<String>comparingLong(spelling -> rowsBySpelling.getOrDefault(spelling, 0L))
            .thenComparing(spelling -> spelling.equals(fold(spelling, exact)))
            .thenComparing(Comparator.reverseOrder());
    Set<String> spellings = rowsBySpelling.keySet();
    Map<String, String> commonest =
        spellings.stream()
            .collect(toMap(one -> fold(one, exact), one -> one, BinaryOperator.maxBy(commonness)));
    String[] names = commonest.values().stream().sorted().toArray(String[]::new);
    Function<String, Integer> number =
        one -> Arrays.binarySearch(names, commonest.get(fold(one, exact)));
    return new Topics(names, spellings.stream().collect(toMap(one -> one, number)), exact);
  }

  /** Negative if there is no such topic. */
  public int number(String topic) {
    Integer known = numbers.get(topic);
    return known != null
        ? known
        : IntStream.range(0, names.length)
            .filter(i -> fold(names[i], exact).equals(fold(topic, exact)))
            .findFirst()
            .orElse(-1);
  }

  Optional<String> warning(String table) {
    return numbers.keySet().stream()
        .filter(spelling -> Arrays.binarySearch(names, spelling) < 0)
        .min(Comparator.naturalOrder())
        .map(
            other ->
                "%s spells a topic in two ways, such as '%s' and '%s'. Each such pair is one topic. To keep them apart, pass --exact-ids."
                    .formatted(table, names[number(other)], other));
  }

  private static String fold(String topic, boolean exact) {
    return exact
        ? topic
        : Normalizer.normalize(topic, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\p{Cf}", "")
            .replaceAll("[\\s\\p{Z}]+|(?<=\\p{L})[_-](?=\\p{L})", " ")
            .strip();
  }
}
