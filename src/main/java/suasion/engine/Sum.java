package suasion.engine;

/** A compensated sum, for totals whose seventh digit matters. */
public final class Sum {
  private double total;
  private double lost;

  public void add(double value) {
    double corrected = value - lost;
    double next = total + corrected;
    lost = (next - total) - corrected;
    total = next;
  }

  public double value() {
    return total;
  }
}
