package suasion.model;

import java.io.Serializable;

/** The scale that opinions are given and reported on. */
public record OpinionRange(double low, double high) implements Serializable {
  public static final OpinionRange UNIT = new OpinionRange(0, 1);

  public OpinionRange {
    if (!(low < high) || !Double.isFinite(high - low)) {
      throw new UsageException("the low end must be below the high end");
    }
  }

  /** Reads {@code LOW,HIGH}. */
  public static OpinionRange parse(String text) {
    String[] ends = text.split(",", -1);
    if (ends.length != 2) {
      throw new UsageException("it must be two numbers, such as -1,1");
    }
    return new OpinionRange(Option.parseNumber(ends[0]), Option.parseNumber(ends[1]));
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
