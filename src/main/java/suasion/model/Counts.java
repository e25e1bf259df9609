package suasion.model;

import java.io.Serializable;
import java.util.Arrays;

/** A whole number for each constant of an enum. They add up exactly, in any order. */
@SuppressWarnings("EnumOrdinal") // Counted once for each row, so a plain array.
public abstract class Counts<C extends Enum<C>> implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] counts;

  protected Counts(Class<C> type) {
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

  protected final void addCounts(Counts<C> other) {
    Arrays.setAll(counts, i -> counts[i] + other.counts[i]);
  }
}
