package suasion.graph;

import java.io.Serializable;
import java.util.List;
import suasion.block.Links;
import suasion.model.ArrayOps;

/**
 * The edges of a graph, each held once: in the row of whichever end has the lower id. That is half
 * of what the matrix takes. Rows are in the order of their other ends, and have no repeats.
 *
 * <p>A column here is a <i>key</i>: the other end, and in the last bit whether that end is the
 * listener. Only a directed graph sets that bit, and it has an entry for each direction.
 *
 * @param chunks segments of 2^{@code shift} rows each
 */
public record PairRows(List<Links> chunks, int shift, boolean directed) implements Serializable {
  /**
   * Is told of two agents, the lower id first, and the weight with which each listens to the other.
   */
  public interface PairVisitor {
    void visit(int agent, int other, double out, double in);
  }

  static int key(int other, boolean otherListens) {
    return other << 1 | (otherListens ? 1 : 0);
  }

  static int other(int key) {
    return key >>> 1;
  }

  static boolean otherListens(int key) {
    return (key & 1) == 1;
  }

  public boolean isWeighted() {
    return chunks.stream().anyMatch(chunk -> chunk.weights().length > 0);
  }

  Links chunkOf(int agent) {
    return chunks.get(agent >>> shift);
  }

  /** The edges in an agent's row. A self-loop, which would come first, is none. */
  int edges(int agent) {
    Links chunk = chunkOf(agent);
    int length = chunk.end(agent) - chunk.begin(agent);
    return length > 0 && other(chunk.column()[chunk.begin(agent)]) == agent ? length - 1 : length;
  }

  /**
   * The row of each entry, and one more number. Loops that go by this have no ends of short rows to
   * mispredict.
   */
  static int[] agents(Links chunk) {
    int[] start = chunk.start();
    int[] agents = new int[chunk.column().length + 1];
    for (int row = 1; row < start.length; row++) {
      agents[start[row]]++;
    }
    ArrayOps.accumulate(agents, agents[0] + chunk.firstRow());
    return agents;
  }

  /** Visits the pairs in order. So each agent meets its neighbours in the order of their ids. */
  public void forEach(PairVisitor visitor) {
    chunks.forEach(chunk -> forEach(chunk, visitor));
  }

  void forEach(Links chunk, PairVisitor visitor) {
    int[] keys = chunk.column();
    int[] agents = agents(chunk);
    for (int entry = 0; entry < keys.length; entry++) {
      int agent = agents[entry];
      int other = other(keys[entry]);
      double out = chunk.weight(entry);
      double in = out;
      if (directed && other != agent) {
        boolean both =
            entry + 1 < keys.length
                && agents[entry + 1] == agent
                && keys[entry + 1] == key(other, true);
        in = both ? chunk.weight(entry + 1) : otherListens(keys[entry]) ? out : 0;
        out = otherListens(keys[entry]) ? 0 : out;
        entry += both ? 1 : 0;
      }
      visitor.visit(agent, other, out, in);
    }
  }
}
