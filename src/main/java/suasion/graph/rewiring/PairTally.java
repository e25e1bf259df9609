package suasion.graph.rewiring;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import suasion.model.Counts;
import suasion.model.Hashes;

/** What became of the rows of a table of {@link Pairs}. Merging is the same for any blocking. */
public final class PairTally extends Counts<PairTally.Fate> {
  private static final long serialVersionUID = 1;
  private static final int EXAMPLES = 3;

  /** All but the first are reasons to pass a row over. */
  public enum Fate {
    TAKEN,
    UNKNOWN_ID,
    SELF_LINK,
    REPEAT,
    /** A link to be added is an edge already. */
    PRESENT,
    /** An edge to be reweighed is not in the graph. */
    ABSENT
  }

  private final Map<Fate, NavigableSet<String>> examples = new EnumMap<>(Fate.class);
  private final PairUse use;
  private long fingerprint;

  PairTally(PairUse use) {
    super(Fate.class);
    this.use = use;
  }

  public PairUse use() {
    return use;
  }

  /** A few of the pairs, as text for a message. */
  public String examples(Fate fate) {
    return String.join(", ", examples.getOrDefault(fate, new TreeSet<>()))
        + (get(fate) > EXAMPLES ? ", ..." : "");
  }

  /** A hash of the rows that were taken, which ignores their order. */
  public long fingerprint() {
    return fingerprint;
  }

  public PairTally merge(PairTally other) {
    addCounts(other);
    other.examples.forEach((fate, texts) -> texts.forEach(text -> keep(fate, text)));
    fingerprint += other.fingerprint;
    return this;
  }

  void take(long pairKey, double weight, double cost) {
    add(Fate.TAKEN);
    fingerprint += Hashes.combine(pairKey, Arrays.hashCode(new double[] {weight, cost}));
  }

  void passOver(Fate fate, String source, String target) {
    add(fate);
    keep(fate, "(" + source + ", " + target + ")");
  }

  private void keep(Fate fate, String example) {
    NavigableSet<String> kept = examples.computeIfAbsent(fate, unused -> new TreeSet<>());
    kept.add(example);
    if (kept.size() > EXAMPLES) {
      kept.pollLast();
    }
  }
}
