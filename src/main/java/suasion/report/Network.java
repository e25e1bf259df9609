package suasion.report;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import suasion.model.EdgeBatch;

/**
 * A graph small enough to draw.
 *
 * @param linkCount all its links, without loops or repeats
 * @param links a sample of them, as pairs of places in the list of agents
 */
public record Network(
    boolean directed, List<AgentOutcome> agents, int linkCount, List<List<Integer>> links) {
  public static final int MAX_AGENTS = 400;
  private static final int MOST_LINKS = 4000;

  public static Network of(List<AgentOutcome> agents, List<EdgeBatch> edges, boolean directed) {
    Map<String, Integer> places = new HashMap<>();
    agents.forEach(agent -> places.put(agent.id(), places.size()));
    Set<List<Integer>> links = new LinkedHashSet<>();
    for (EdgeBatch batch : edges) {
      for (int row = 0; row < batch.size(); row++) {
        int source = Objects.requireNonNull(places.get(batch.sources().text(row)));
        int target = Objects.requireNonNull(places.get(batch.targets().text(row)));
        if (source != target) {
          links.add(
              directed || source < target ? List.of(source, target) : List.of(target, source));
        }
      }
    }
    return new Network(
        directed, agents, links.size(), Wording.thin(List.copyOf(links), MOST_LINKS));
  }
}
