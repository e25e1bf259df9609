package suasion.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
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

  private static final int SAMPLED_AGENTS = 200;

  /** A row of the table, without its opinion. */
  public record Agent(
      String id, double resistance, double low, double high, double inertia, long observations)
      implements Serializable {}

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
    EstimateColumns table = EstimateColumns.of(part.values());
    List<Agent> sample = new ArrayList<>();
    long agents = 0;
    double widths = 0;
    for (int row = 0; row < part.ids().size(); row++) {
      long seen = (long) table.observations()[row];
      double low = table.low()[row];
      double high = table.high()[row];
      agents += Long.signum(seen);
      widths += seen > 0 ? high - low : 0;
      if (seen > 0 && Hashes.sampled(part.ids().key(row), share)) {
        String id = part.ids().text(row);
        sample.add(new Agent(id, table.resistance()[row], low, high, table.inertia()[row], seen));
      }
    }
    return new Estimates(agents, widths, sample);
  }
}
