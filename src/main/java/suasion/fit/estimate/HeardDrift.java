package suasion.fit.estimate;

import java.io.Serializable;
import java.util.Arrays;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.history.Series;

/**
 * How much what an agent hears changes between two of its rows. That tells how much of a change is
 * real and how much is its neighbours' noise. Changes are large when a topic is new and fade as
 * opinions settle, so they are measured apart for the first row, the second, the next two, the next
 * four, and so on.
 *
 * <p>In each such stage the mean squared change is {@code perLoad × load + common}, where the
 * <i>load</i> is the number of times that one opinion's noise variance enters the change.
 */
record HeardDrift(double[] perLoad, double[] common) implements Serializable {
  private static final int STAGES = 8;

  /** Walks along one agent's rows, and gives the change in what it hears at each. */
  static final class Changes {
    private int ordinal;
    private double lastHeard;
    private double lastConcentration;
    int stage;
    double change;
    double load;

    /** The part of the last row's noise that this row repeats, from neighbours who kept silent. */
    double kept;

    /** The variance of the noise that is new in this row, over that of one opinion. */
    double added;

    /** Begins a topic, where all that can be expected is its mean opinion. */
    void open(double topicMean) {
      ordinal = 0;
      lastHeard = topicMean;
      lastConcentration = 0;
    }

    void advance(Histories histories, int row) {
      double concentration = histories.concentration()[row];
      double stale = concentration - histories.fresh()[row];
      stage = Math.min(STAGES - 1, Integer.SIZE - Integer.numberOfLeadingZeros(ordinal));
      kept = ordinal == 0 ? 0 : Math.min(1, stale / lastConcentration);
      added = Math.max(0, concentration - kept * kept * lastConcentration);
      load = (1 - kept) * (1 - kept) * lastConcentration + added;
      change = histories.heard()[row] - lastHeard;
      lastHeard = histories.heard()[row];
      lastConcentration = concentration;
      ordinal++;
    }
  }

  /** The sums for one stage's regression of the squared change on the load. */
  private static final class StageRegression {
    private double count;
    private double loads;
    private double loadSquares;
    private double squares;
    private double products;

    void add(double load, double square) {
      count++;
      loads += load;
      loadSquares += load * load;
      squares += square;
      products += load * square;
    }

    /** Least squares, held so that neither the slope nor the intercept is negative. */
    double slope() {
      double throughZero = count == 0 ? 1 : squares / loads;
      double variation = count * loadSquares - loads * loads;
      return variation > 1e-6 * loads * loads
          ? Math.max(0, Math.min(throughZero, (count * products - loads * squares) / variation))
          : throughZero;
    }

    double intercept() {
      return count == 0 ? 0 : Math.max(0, (squares - slope() * loads) / count);
    }
  }

  static HeardDrift measure(Histories sample, double[] topicMeans, HoldOut holdOut) {
    StageRegression[] lines = new StageRegression[STAGES];
    Arrays.setAll(lines, stage -> new StageRegression());
    Series said = sample.said();
    Changes changes = new Changes();
    for (int agent = 0; agent < said.agents(); agent++) {
      for (int row = said.start()[agent]; row < said.start()[agent + 1]; row++) {
        if (said.opens(agent, row)) {
          changes.open(topicMeans[said.topic()[row]]);
        }
        if (sample.hears(row) && !holdOut.holds(said, row)) {
          changes.advance(sample, row);
          if (changes.load > 0) {
            lines[changes.stage].add(changes.load, changes.change * changes.change);
          }
        }
      }
    }
    return new HeardDrift(
        Arrays.stream(lines).mapToDouble(StageRegression::slope).toArray(),
        Arrays.stream(lines).mapToDouble(StageRegression::intercept).toArray());
  }

  /** The variance of the real change, once the noise of the given variance is taken out. */
  double real(Changes at, double noise) {
    return Math.max(0, (perLoad[at.stage] - noise) * at.load + common[at.stage]);
  }
}
