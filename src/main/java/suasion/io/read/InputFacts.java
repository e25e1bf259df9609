package suasion.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import suasion.model.ColumnType;

/**
 * What was understood of the input.
 *
 * @param weighted whether the edges came with weights
 * @param zeroWeightEdges rows that are no edge because they weigh nothing
 * @param idType the type that ids go back out as
 * @param warnings whole sentences
 * @param agentWarnings those of them that are about the table of agents
 */
public record InputFacts(
    TableFacts edges,
    Optional<TableFacts> agents,
    boolean weighted,
    long zeroWeightEdges,
    ColumnType idType,
    List<String> warnings,
    List<String> agentWarnings) {

  /** The rows of the agents' table or, without one, a generous guess at the agents. */
  public long agentRows() {
    return agents.map(TableFacts::rows).orElse(edges.rows() / 2);
  }

  /** These facts of the edges, and the others' of the agents. */
  public InputFacts withAgents(InputFacts other) {
    List<String> all = new ArrayList<>(warnings);
    all.removeAll(agentWarnings);
    all.addAll(other.agentWarnings);
    return new InputFacts(
        edges, other.agents, weighted, zeroWeightEdges, other.idType, all, other.agentWarnings);
  }
}
