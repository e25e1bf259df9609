package suasion.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Named sums and maxima: all that a step sends to the driver. Each starts at zero. */
public final class Totals implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<Total, double[]> sums = new HashMap<>();
  private final Map<Total, Double> maxima = new HashMap<>();
  private final List<Serializable> kept = new ArrayList<>();

  public void add(Total name, double value) {
    addAll(name, value);
  }

  /** Adds to a series of sums, such as a histogram, element by element. */
  public void addAll(Total name, double... values) {
    double[] series = sums.computeIfAbsent(name, unused -> new double[values.length]);
    for (int i = 0; i < values.length; i++) {
      series[i] += values[i];
    }
  }

  public void raise(Total name, double value) {
    maxima.put(name, Math.max(max(name), value));
  }

  public double sum(Total name) {
    return sum(name, 0);
  }

  /** One element of a series. */
  public double sum(Total name, int index) {
    double[] series = sums.get(name);
    return series == null ? 0 : series[index];
  }

  /** A sum of whole numbers. */
  public long count(Total name) {
    return (long) sum(name);
  }

  public double max(Total name) {
    return maxima.getOrDefault(name, 0.0);
  }

  /** Merges in list order, so that a run repeats bit for bit. */
  public static Totals merge(List<Totals> parts) {
    Totals merged = new Totals();
    for (Totals part : parts) {
      part.sums.forEach(merged::addAll);
      part.maxima.forEach(merged::raise);
      merged.kept.addAll(part.kept);
    }
    return merged;
  }

  /** For {@link Engine#collect}. */
  void keep(Serializable view) {
    kept.add(view);
  }

  List<Serializable> kept() {
    return kept;
  }
}
