package suasion.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import suasion.model.AgentBatch;
import suasion.model.ArrayOps;
import suasion.model.Workers;

/**
 * All that is fixed about some agents once their rows of the matrix have been seen whole. It goes
 * with them to whichever block they are placed in.
 *
 * @param values as the table gives them, or else the rules
 * @param strength the total weight that the agent listens to
 * @param inverseStrength one over that, or 0 if it listens to nobody but itself
 * @param degree the agent's entries in the matrix, and in its transpose if the graph is directed
 */
public record Members(AgentBatch values, double[] strength, double[] inverseStrength, int[] degree)
    implements Serializable {
  private static final int RANGE = 1 << 14;

  /** The given members of a draft, in the given order. */
  static Members of(Draft draft, Degrees degrees, int[] agents, Workers workers) {
    double[] strength = new double[agents.length];
    double[] inverse = new double[agents.length];
    int[] degree = new int[agents.length];
    int[] rows = new int[agents.length];
    boolean directed = draft.rules().directed();
    workers.inRanges(
        agents.length,
        RANGE,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int agent = agents[i];
            rows[i] = draft.rows()[agent];
            strength[i] = degrees.strength()[agent];
            inverse[i] = degrees.listens(agent) ? 1 / strength[i] : 0;
            degree[i] =
                degrees.entries(agent, false) + (directed ? degrees.entries(agent, true) : 0);
          }
        });
    AgentBatch values =
        AgentDefaults.align(
            draft.ids().select(agents), draft.table(), rows, draft.rules(), workers);
    return new Members(values, strength, inverse, degree);
  }

  public static Members concat(List<Members> parts) {
    return new Members(
        AgentBatch.concat(parts.stream().map(Members::values).toList()),
        ArrayOps.concat(parts.stream().map(Members::strength).toList()),
        ArrayOps.concat(parts.stream().map(Members::inverseStrength).toList()),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.degree)).toArray());
  }

  public int size() {
    return degree.length;
  }

  public Members select(int[] rows) {
    return new Members(
        values.select(rows),
        ArrayOps.gather(strength, rows),
        ArrayOps.gather(inverseStrength, rows),
        ArrayOps.gather(degree, rows));
  }
}
