package suasion.optimize.budget;

import java.io.Serializable;
import suasion.model.ArrayOps;

/**
 * Points spaced evenly in the bit patterns of positive doubles. Those are ordered like the numbers,
 * and grow like their logarithms, so a grid spans any range and finds a value's cell by one shift.
 *
 * @param first the bits of point 0
 * @param shift the points are {@code 1 << shift} patterns apart
 */
public record Grid(long first, int shift, int points) implements Serializable {
  /** The patterns from a number to its double. */
  public static final long OCTAVE = 1L << 52;

  /** The finest grid from {@code first} that covers the span. */
  static Grid covering(long first, long span, int cells) {
    return new Grid(first, Long.SIZE - Long.numberOfLeadingZeros((span - 1) / cells), cells + 1);
  }

  long bits(int point) {
    return first + ((long) point << shift);
  }

  double at(int point) {
    return Double.longBitsToDouble(bits(point));
  }

  /** The points, and then 0: where a {@link Bisection.FallingSum} is asked for its values. */
  double[] withZero() {
    return ArrayOps.doubles(points + 1, j -> j < points ? at(j) : 0);
  }

  /** How many points lie strictly below a value. */
  int below(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits <= first ? 0 : (int) Math.min(points, ((bits - first - 1) >>> shift) + 1);
  }
}
