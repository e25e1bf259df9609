package suasion.graph.rewiring;

import java.util.Arrays;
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

  private final PairUse use;
  private long fingerprint;

  PairTally(PairUse use) {
    super(Fate.class, EXAMPLES);
    this.use = use;
  }

  public PairUse use() {
    return use;
  }

  /** A hash of the rows that were taken, which ignores their order. */
  public long fingerprint() {
    return fingerprint;
  }

  public PairTally merge(PairTally other) {
    addCounts(other);
    fingerprint += other.fingerprint;
    return this;
  }

  void take(long pairKey, double weight, double cost) {
    add(Fate.TAKEN);
    fingerprint += Hashes.combine(pairKey, Arrays.hashCode(new double[] {weight, cost}));
  }

  void passOver(Fate fate, String source, String target) {
    addExample(fate, "(" + source + ", " + target + ")");
  }
}
