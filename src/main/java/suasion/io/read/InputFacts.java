package suasion.io.read;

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
 */
public record InputFacts(
    TableFacts edges,
    Optional<TableFacts> agents,
    boolean weighted,
    long zeroWeightEdges,
    ColumnType idType,
    List<String> warnings) {

  /** The rows of the agents' table or, without one, a generous guess at the agents. */
  public long agentRows() {
    return agents.map(TableFacts::rows).orElse(edges.rows() / 2);
  }
}
