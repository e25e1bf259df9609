package suasion.model;

import java.io.Serializable;

/** The least and the greatest of the ids that are integers. */
public record IdSpan(long least, long greatest) implements Serializable {
  public static final IdSpan EMPTY = new IdSpan(Long.MAX_VALUE, Long.MIN_VALUE);

  public IdSpan plus(IdSpan other) {
    return new IdSpan(Math.min(least, other.least), Math.max(greatest, other.greatest));
  }

  /** Whether this is another span moved up or down by one. */
  public boolean isShiftOf(IdSpan other) {
    long shift = least - other.least;
    return least < greatest && (shift == 1 || shift == -1) && greatest - other.greatest == shift;
  }

  /** Whether this ends one past a span that counts from 0, or has a 0 before one from 1. */
  public boolean overhangs(IdSpan other) {
    return (other.least == 0 && greatest - 1 == other.greatest) || (other.least == 1 && least == 0);
  }

  @Override
  public String toString() {
    return least + " to " + greatest;
  }
}
