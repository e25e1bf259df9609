package suasion.load;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.graph.IdIndex;
import suasion.model.AgentColumns;

/**
 * How the rows of a table met the agents of a graph, when its columns were written into vectors.
 * For vectors on the entries, read entries for agents.
 *
 * @param matched the agents that have a row
 * @param missing the agents that have none
 * @param unknown the rows whose id is no agent's
 * @param repeated the rows beyond the first of an agent
 */
public record Attachment(long matched, long missing, long unknown, long repeated) {
  private enum Subtotal implements Total {
    MATCHED,
    MISSING,
    UNKNOWN,
    REPEATED
  }

  static Attachment of(Totals totals) {
    return new Attachment(
        totals.count(Subtotal.MATCHED),
        totals.count(Subtotal.MISSING),
        totals.count(Subtotal.UNKNOWN),
        totals.count(Subtotal.REPEATED));
  }

  /** Writes each column into a vector of the whole block, with NaN for an agent without a row. */
  static void write(
      Block block, Vectors vectors, Totals totals, List<Field> fields, List<AgentColumns> parts) {
    Domain domain = fields.get(0).domain();
    int size = domain.to(block);
    IdIndex index = IdIndex.of(domain.ids(block), size);
    List<double[]> targets = fields.stream().map(vectors::get).toList();
    targets.forEach(target -> Arrays.fill(target, 0, size, Double.NaN));
    BitSet matched = new BitSet();
    long known = 0;
    long rows = 0;
    for (AgentColumns part : parts) {
      rows += part.ids().size();
      for (int row = 0; row < part.ids().size(); row++) {
        int agent = index.find(part.ids(), row);
        if (agent != IdIndex.ABSENT) {
          known++;
          matched.set(agent);
          for (int column = 0; column < targets.size(); column++) {
            targets.get(column)[agent] = part.values()[column][row];
          }
        }
      }
    }
    totals.add(Subtotal.MATCHED, matched.cardinality());
    totals.add(Subtotal.MISSING, size - matched.cardinality());
    totals.add(Subtotal.UNKNOWN, (double) (rows - known));
    totals.add(Subtotal.REPEATED, (double) (known - matched.cardinality()));
  }
}
