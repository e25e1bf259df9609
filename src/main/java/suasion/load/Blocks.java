package suasion.load;

import java.util.List;
import java.util.Optional;
import suasion.block.Domain;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.View;
import suasion.graph.Census;
import suasion.graph.components.Components;
import suasion.model.AgentColumns;
import suasion.model.EdgeBatch;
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
  Parts<EdgeBatch> edges();

  /** Writes vectors of one domain from the columns, by id. An index without a row gets NaN. */
  Attachment attach(Parts<AgentColumns> saved, List<Field> fields);
}
