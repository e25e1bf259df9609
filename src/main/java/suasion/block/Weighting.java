package suasion.block;

/** The weight that agent i gives to a neighbour j's value, in a sum over its row. */
public enum Weighting {
  /** Wᵢⱼ. */
  LISTENS,
  /** Wⱼᵢ. */
  LISTENERS,
  /** Wᵢⱼ Wⱼᵢ. */
  MUTUAL,
  /** 1 for each agent listened to. */
  COUNT;

  /** The sum over a row, of one lane of {@code width} interleaved vectors. */
  public double sum(Links listens, Links listeners, int row, double[] values, int width, int lane) {
    Links links = this == LISTENERS ? listeners : listens;
    int back = listeners.begin(row);
    double sum = 0;
    for (int entry = links.begin(row); entry < links.end(row); entry++) {
      int column = links.column()[entry];
      double term = (this == COUNT ? 1 : links.weight(entry)) * values[width * column + lane];
      if (this == MUTUAL) {
        // The two rows are the same, or else both are in the order of columns.
        int end = listeners.end(row);
        while (back < end && listeners.column()[back] < column) {
          back++;
        }
        term =
            back < end && listeners.column()[back] == column ? term * listeners.weight(back++) : 0;
      }
      sum += term;
    }
    return sum;
  }
}
