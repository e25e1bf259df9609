package suasion.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import suasion.fit.estimate.Estimator;
import suasion.fit.statistics.Interval;
import suasion.model.AgentColumns;
import suasion.model.Hashes;
import suasion.runtime.Parts;

/**
 * The table that a fit writes, in brief.
 *
 * @param agents those who were observed
 * @param widths the sum of the widths of their intervals
 * @param sample some hundreds of them, by rising resistance
 */
public record Estimates(long agents, double widths, List<Agent> sample) implements Serializable {
  /** The table's columns after the id. */
  public static final List<String> COLUMNS =
      List.of(
          "opinion", "resistance", "resistance_low", "resistance_high", "inertia", "observations");

  /** The probability of the intervals. */
  static final double PROBABILITY = 0.9;

  /** That of a uniform distribution. */
  private static final Interval IGNORANCE = new Interval(0.05, 0.95);

  private static final int SAMPLED_AGENTS = 200;

  /** A row of the table, without its opinion. */
  public record Agent(
      String id, double resistance, double low, double high, double inertia, long observations)
      implements Serializable {}

  /** Fills in the table's columns, one row at a time. */
  record EstimateColumns(double[][] values) {
    EstimateColumns(int rows) {
      this(new double[COLUMNS.size()][rows]);
    }

    /** The interval is stretched to hold the resistance. */
    void resistance(int row, double resistance, Interval interval) {
      double least = Math.min(resistance, Estimator.LEAST_RESISTANCE);
      values[1][row] = resistance;
      values[2][row] = Math.max(least, Math.min(resistance, interval.low()));
      values[3][row] = Math.min(1, Math.max(resistance, interval.high()));
    }

    /**
     * The population's mean, for an agent whose data say nothing. Nor is there any evidence that
     * such agents are like the others, so the interval is that of complete ignorance.
     */
    void unknownResistance(int row, double mean) {
      resistance(row, Math.max(Estimator.LEAST_RESISTANCE, mean), IGNORANCE);
    }

    void others(int row, double opinion, double inertia, int observations) {
      values[0][row] = opinion;
      values[4][row] = inertia;
      values[5][row] = observations;
    }
  }

  static Estimates of(Parts<AgentColumns> table, long observed) {
    double share = (double) SAMPLED_AGENTS / observed;
    return table.map(part -> of(part, share)).collect().stream()
        .reduce(new Estimates(0, 0, List.of()), Estimates::plus);
  }

  private Estimates plus(Estimates other) {
    return new Estimates(
        agents + other.agents,
        widths + other.widths,
        Stream.concat(sample.stream(), other.sample.stream())
            .sorted(Comparator.comparingDouble(Agent::resistance).thenComparing(Agent::id))
            .toList());
  }

  private static Estimates of(AgentColumns part, double share) {
    double[][] values = part.values();
    List<Agent> sample = new ArrayList<>();
    long agents = 0;
    double widths = 0;
    for (int row = 0; row < part.ids().size(); row++) {
      if (values[5][row] > 0) {
        agents++;
        widths += values[3][row] - values[2][row];
        if (Hashes.sampled(part.ids().key(row), share)) {
          sample.add(
              new Agent(
                  part.ids().text(row),
                  values[1][row],
                  values[2][row],
                  values[3][row],
                  values[4][row],
                  (long) values[5][row]));
        }
      }
    }
    return new Estimates(agents, widths, sample);
  }
}
