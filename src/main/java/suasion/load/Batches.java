package suasion.load;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.io.read.Input;
import suasion.io.read.InputFacts;
import suasion.io.read.TableFacts;
import suasion.model.AgentBatch;
import suasion.model.ColumnType;
import suasion.model.EdgeBatch;
import suasion.runtime.Parts;

/**
 * The rows of a problem, with what is known of them.
 *
 * @param release frees them early, for a caller that will not read them again
 */
public record Batches(
    Parts<EdgeBatch> edges, Parts<AgentBatch> agents, InputFacts facts, Runnable release) {
  private static final int EDGE_BYTES = 32;
  private static final int AGENT_BYTES = 56;

  public static Batches of(Input input) {
    return new Batches(input.edges(), input.agents(), input.facts(), input::close);
  }

  /** Rows that were drawn rather than read, with about the given counts. */
  public static Batches generated(
      Parts<EdgeBatch> edges,
      long edgeCount,
      Parts<AgentBatch> agents,
      long agentCount,
      ColumnType idType) {
    TableFacts edgeFacts = table(edges, edgeCount, EDGE_BYTES);
    Optional<TableFacts> agentFacts = Optional.of(table(agents, agentCount, AGENT_BYTES));
    InputFacts facts = new InputFacts(edgeFacts, agentFacts, true, 0, idType, List.of(), List.of());
    return new Batches(edges, agents, facts, () -> {});
  }

  private static TableFacts table(Parts<?> parts, long rows, int rowBytes) {
    int partitions = parts.count();
    return new TableFacts(
        "generated",
        "generated",
        Map.of(),
        rows,
        rows * rowBytes,
        Collections.nCopies(partitions, rows * rowBytes / partitions));
  }
}
