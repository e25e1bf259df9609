package suasion.model;

import java.io.Serializable;

/** The scale that opinions are given and reported on. */
public record OpinionRange(double low, double high) implements Serializable {
  public static final OpinionRange UNIT = new OpinionRange(0, 1);

  public OpinionRange {
    UsageException.unless(
        low < high && Double.isFinite(high - low), "the low end must be below the high end");
  }

  public double width() {
    return high - low;
  }

  public boolean contains(double opinion) {
    return low <= opinion && opinion <= high;
  }

  @Override
  public String toString() {
    return low + "," + high;
  }
}
