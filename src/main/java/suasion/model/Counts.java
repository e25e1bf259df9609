package suasion.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A whole number for each constant of an enum, perhaps with examples of what was counted. The
 * examples kept are those that sort first, so counts can be merged in any order with the same
 * result.
 */
@SuppressWarnings("EnumOrdinal") // Counted once for each row, so a plain array.
public class Counts<C extends Enum<C>> implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] counts;
  private final Map<C, NavigableSet<String>> examples = new HashMap<>();
  private final int mostExamples;

  public Counts(Class<C> type, int mostExamples) {
    this.mostExamples = mostExamples;
    counts = new long[type.getEnumConstants().length];
  }

  public final long get(C count) {
    return counts[count.ordinal()];
  }

  public final boolean any(C count) {
    return get(count) > 0;
  }

  public final void add(C count) {
    add(count, 1);
  }

  public final void add(C count, long amount) {
    counts[count.ordinal()] += amount;
  }

  public final void addExample(C count, String example) {
    add(count);
    keep(count, example);
  }

  /** The examples, as text for a message. */
  public final String firstExamples(C count) {
    return String.join(", ", examples.getOrDefault(count, new TreeSet<>()));
  }

  /** The same, with an ellipsis if more were counted. */
  public final String examples(C count) {
    return firstExamples(count) + (get(count) > mostExamples ? ", ..." : "");
  }

  /** Adds the other's counts and examples to these. */
  public final Counts<C> addCounts(Counts<C> other) {
    Arrays.setAll(counts, i -> counts[i] + other.counts[i]);
    other.examples.forEach((count, texts) -> texts.forEach(text -> keep(count, text)));
    return this;
  }

  private void keep(C count, String example) {
    NavigableSet<String> kept = examples.computeIfAbsent(count, unused -> new TreeSet<>());
    if (kept.add(example) && kept.size() > mostExamples) {
      kept.pollLast();
    }
  }
}
