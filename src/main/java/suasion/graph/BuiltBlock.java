package suasion.graph;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.model.AgentBatch;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.Workers;

/**
 * A finished block, with what was counted on the way.
 *
 * @param segments runs of its agents. They share all arrays but those of the matrix, so that no
 *     array limits the number of edges. A block on Spark has one
 * @param strength the total weight that each agent listens to, with any self-loop that was left out
 * @param ofEdges what was counted of the graph, and {@code ofValues} of the agents' values
 */
public record BuiltBlock(List<Block> segments, double[] strength, Census ofEdges, Census ofValues)
    implements Serializable {
  /**
   * Takes over what has just been laid out, and adds its {@link NearCopies}.
   *
   * @param ids one for each column
   * @param listeners the same segments as {@code listens} if the graph is undirected
   */
  public static BuiltBlock finish(
      Members members,
      Ids ids,
      List<Links> listens,
      List<Links> listeners,
      Routing routing,
      GraphRules rules,
      Census census,
      Workers workers) {
    Census ofValues = new Census();
    Agents agents = AgentDefaults.fill(members, rules, ofValues, workers);
    List<Block> segments =
        IntStream.range(0, listens.size())
            .mapToObj(
                s ->
                    new Block(
                        ids,
                        agents,
                        listens.get(s),
                        listeners.get(s),
                        members.degree(),
                        routing,
                        null,
                        listens.get(s).firstRow(),
                        listens.get(s).endRow()))
            .toList();
    return new BuiltBlock(NearCopies.add(segments, workers), members.strength(), census, ofValues);
  }

  /** All its agents. Only if it has one segment can all their rows be read from this. */
  public Block block() {
    Block first = segments.get(0);
    return segments.size() == 1 ? first : first.slice(0, strength.length);
  }

  public Census census() {
    return new Census().merge(ofEdges).merge(ofValues);
  }

  /** The same agents with other rows. */
  public BuiltBlock with(Block other) {
    return new BuiltBlock(List.of(other), strength, ofEdges, ofValues);
  }

  /** The same graph, with the values that a table gives its agents. Other rows are passed over. */
  public BuiltBlock withValues(AgentBatch table, GraphRules rules, Workers workers) {
    Block block = block();
    Ids own = ownIds();
    AgentBatch values =
        AgentDefaults.align(own, table, IdIndex.finder(table.ids()).apply(own), rules, workers);
    Census counted = new Census();
    Agents agents =
        AgentDefaults.fill(
            new Members(values, strength, block.agents().inverseStrength(), block.degrees()),
            rules,
            counted,
            workers);
    return new BuiltBlock(
        segments.stream().map(segment -> segment.with(agents, segment.routing())).toList(),
        strength,
        ofEdges,
        counted);
  }

  /** The ids of its own agents. */
  public Ids ownIds() {
    return block().ids().select(IntStream.range(0, strength.length).toArray());
  }

  /** The rows of a table that would give its agents these values. */
  public AgentBatch values() {
    Agents agents = block().agents();
    return new AgentBatch(
        ownIds(),
        agents.opinion(),
        agents.stated(),
        agents.lower(),
        agents.upper(),
        ArrayOps.doubles(agents.size(), agents::cost),
        ArrayOps.doubles(agents.size(), agents::audience),
        agents.optionalColumns());
  }

  /** Whether an agent has a self-loop that the matrix leaves out, since it hears nobody else. */
  public boolean hasLoneLoop(int agent) {
    return strength[agent] > 0 && segments.get(0).agents().inverseStrength()[agent] == 0;
  }

  public EdgeBatch loneLoops() {
    int[] agents = IntStream.range(0, strength.length).filter(this::hasLoneLoop).toArray();
    Ids ids = block().ids().select(agents);
    return new EdgeBatch(ids, ids, ArrayOps.gather(strength, agents), Ids.of());
  }
}
