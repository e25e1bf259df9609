package suasion.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import suasion.graph.Census.Count;
import suasion.model.AgentBatch;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.Workers;

/**
 * The share of the graph that the hash gives to one block, before agents are placed and laid out.
 * Agents are numbered in the order of their ids, ghosts among them, so nothing here depends on the
 * order in which rows arrived.
 *
 * @param members the agents whose rows are here
 * @param rows each agent's row in {@code table}, or -1 if it has none
 */
public record Draft(
    HashShare share,
    GraphRules rules,
    Ids ids,
    BitSet members,
    int[] rows,
    AgentBatch table,
    PairRows pairs,
    Census census)
    implements Serializable {

  /**
   * Builds a draft from the block's agents and every edge that meets one of them. The edges are
   * fetched first. Each batch is freed as soon as it has been read, unless the caller holds it.
   */
  public static Draft of(
      HashShare share,
      GraphRules rules,
      Supplier<List<AgentBatch>> agents,
      Supplier<List<EdgeBatch>> edges,
      Workers workers) {
    return new DraftBuilder(share, rules, edges.get(), agents.get(), workers).build();
  }

  /** Keeps the given members alone. They must be whole components. */
  public Draft restrictTo(BitSet kept) {
    Census counted = new Census().merge(census);
    BitSet dropped = (BitSet) members.clone();
    dropped.andNot(kept);
    counted.add(Count.AGENTS_OUTSIDE_LARGEST_COMPONENT, dropped.cardinality());
    dropped.stream()
        .forEach(agent -> counted.add(Count.EDGES_OUTSIDE_LARGEST_COMPONENT, pairs.edges(agent)));
    return new Draft(share, rules, ids, kept, rows, table, pairs, counted);
  }

  /** Those in its members' rows. */
  public long edges() {
    return members.stream().mapToLong(pairs::edges).sum();
  }

  /** The same draft, for a user who may empty its list of chunks. */
  public Draft lent() {
    return new Draft(
        share,
        rules,
        ids,
        members,
        rows,
        table,
        new PairRows(new ArrayList<>(pairs.chunks()), pairs.shift(), pairs.directed()),
        census);
  }
}
