package suasion.load;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import suasion.block.Domain;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.View;
import suasion.graph.BuiltBlock;
import suasion.graph.Census;
import suasion.graph.GraphRules;
import suasion.graph.components.Components;
import suasion.graph.rewiring.PairTally;
import suasion.graph.rewiring.PairUse;
import suasion.graph.rewiring.Pairs;
import suasion.model.AgentBatch;
import suasion.model.AgentColumns;
import suasion.model.EdgeBatch;
import suasion.model.Workers;
import suasion.options.GraphOptions;
import suasion.runtime.Parts;

/** Blocks on an engine, and the ways in and out that differ between engines. */
public interface Blocks {

  Engine engine();

  Census census();

  /** Present if they were asked for. */
  Optional<Components> components();

  Spread spread();

  /** Columns for every agent, each part in id order. Valid until the engine's next round. */
  default Parts<AgentColumns> table(View<double[][]> columns) {
    return table(Domain.AGENTS, columns);
  }

  /** The same for any domain, under its {@link Domain#ids}. */
  Parts<AgentColumns> table(Domain domain, View<double[][]> columns);

  /** Every edge once. Each agent is declared in one batch. */
  default Parts<EdgeBatch> edges() {
    return map((block, vectors) -> block.edges());
  }

  /** Something small of each block, or of each slice of one, in order. */
  default <T extends Serializable> List<T> collect(View<T> view) {
    return engine().collect(view);
  }

  /** Something of each block, or of each slice of one. Valid until the engine's next round. */
  <T> Parts<T> map(View<T> view);

  /**
   * The same graph on a new engine, with weights that can change. It must have been loaded as
   * {@link GraphOptions#REWIRABLE}. This engine stays open.
   */
  Rewired rewire(Parts<Pairs> table, PairUse use);

  /** Makes a block from another, which it leaves as it is. */
  interface BlockChange extends Serializable {
    BuiltBlock apply(BuiltBlock block, Workers workers);
  }

  /** Changed blocks on a new engine. This engine stays open, as it does for the next two. */
  Blocks derive(BlockChange change);

  /** The same graph, with the values that another table gives its agents. */
  Blocks withValues(Parts<AgentBatch> table, GraphRules rules);

  /** The blocks that loading as {@link GraphOptions#REWIRABLE} would have made. */
  Blocks rewirable();

  /** New blocks, and what became of the rows of the table. */
  record Rewired(Blocks blocks, PairTally tally) {}

  /** Writes vectors of one domain from the columns, by id. An index without a row gets NaN. */
  Attachment attach(Parts<AgentColumns> saved, List<Field> fields);
}
