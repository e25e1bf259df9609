package suasion.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Numbered sums and maxima: all that a step sends to the driver. Each starts at zero. */
public final class Totals implements Serializable {
  private static final long serialVersionUID = 1;

  private double[] sums = new double[0];
  private double[] maxima = new double[0];

  public void add(int slot, double value) {
    sums = holding(sums, slot + 1);
    sums[slot] += value;
  }

  /** Adds each value to the sum with its index. */
  public void addAll(double[] values) {
    sums = holding(sums, values.length);
    for (int slot = 0; slot < values.length; slot++) {
      sums[slot] += values[slot];
    }
  }

  public void raise(int slot, double value) {
    maxima = holding(maxima, slot + 1);
    maxima[slot] = Math.max(maxima[slot], value);
  }

  public double sum(int slot) {
    return slot < sums.length ? sums[slot] : 0;
  }

  public double max(int slot) {
    return slot < maxima.length ? maxima[slot] : 0;
  }

  /** Merges in list order, so that a run repeats bit for bit. */
  public static Totals merge(List<Totals> parts) {
    Totals merged = new Totals();
    for (Totals part : parts) {
      merged.addAll(part.sums);
      for (int slot = 0; slot < part.maxima.length; slot++) {
        merged.raise(slot, part.maxima[slot]);
      }
    }
    return merged;
  }

  private static double[] holding(double[] values, int length) {
    return values.length >= length ? values : Arrays.copyOf(values, length);
  }
}
