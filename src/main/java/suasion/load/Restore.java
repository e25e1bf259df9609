package suasion.load;

import java.util.BitSet;
import java.util.List;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.graph.IdIndex;
import suasion.model.AgentColumns;
import suasion.model.Block;

/**
 * Writes saved columns into the vectors of a block, whatever the blocks were when they were saved.
 */
final class Restore {
  private Restore() {}

  static void into(Block block, Vectors vectors, List<Field> fields, List<AgentColumns> parts) {
    IdIndex index = new IdIndex(block.to());
    for (int agent = 0; agent < block.to(); agent++) {
      index.add(block.ids(), agent);
    }
    double[][] targets = fields.stream().map(vectors::write).toArray(double[][]::new);
    BitSet missing = new BitSet();
    missing.set(0, block.to());
    for (AgentColumns part : parts) {
      for (int row = 0; row < part.ids().size(); row++) {
        int agent = index.find(part.ids(), row);
        if (agent == IdIndex.ABSENT) {
          throw new IllegalStateException(
              "the checkpoint has an unknown agent, " + part.ids().text(row));
        }
        missing.clear(agent);
        for (int column = 0; column < targets.length; column++) {
          targets[column][agent] = part.values()[column][row];
        }
      }
    }
    if (!missing.isEmpty()) {
      throw new IllegalStateException(
          "the checkpoint lacks agent " + block.ids().text(missing.nextSetBit(0)));
    }
  }
}
