package suasion.options;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a mistyped name was meant to be. */
public final class Suggestion {

  private Suggestion() {}

  /** A sentence with a space before it, or nothing if no known name is near. */
  public static String forName(String typed, Collection<String> known) {
    return nearest(typed, known).map(name -> " Did you mean " + name + "?").orElse("");
  }

  /**
   * A name that differs in at most a third of its letters or only in their order, or else one that
   * holds the typed one.
   */
  static Optional<String> nearest(String typed, Collection<String> known) {
    String plain = typed.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    String letters = plain.replaceFirst("^-+", "");
    ToIntFunction<String> distance =
        name ->
            Arrays.equals(plain.chars().sorted().toArray(), name.chars().sorted().toArray())
                ? 1
                : LevenshteinDistance.getDefaultInstance().apply(plain, name);
    Optional<String> closest = known.stream().min(Comparator.comparingInt(distance));
    return closest
        .filter(name -> distance.applyAsInt(name) <= Math.max(1, (letters.length() + 2) / 3))
        .or(
            () ->
                known.stream()
                    .filter(name -> letters.length() > 2 && name.contains(letters))
                    .min(Comparator.comparingInt(distance)));
  }
}
