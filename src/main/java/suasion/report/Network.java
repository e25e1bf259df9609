package suasion.report;

import java.util.List;

/** A graph small enough to draw. Links may repeat, and there may be any number of them. */
public record Network(List<AgentOutcome> agents, List<Link> links, boolean directed) {
  public static final int MAX_AGENTS = 400;

  /** An edge between two agents' ids. In a directed graph the source listens to the target. */
  public record Link(String source, String target) {}

  public Network {
    if (agents.size() > MAX_AGENTS) {
      throw new IllegalArgumentException(
          "a drawing holds at most " + MAX_AGENTS + " agents, not " + agents.size());
    }
  }
}
