package suasion.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import suasion.model.AgentColumns;

/**
 * The distinct pairs of agents that an edge joins, sorted, with {@code low <= high}.
 *
 * @param forward the weight with which low listens to high, or 0
 * @param backward the weight with which high listens to low; the same array if undirected
 */
public record Pairs(int size, int[] low, int[] high, double[] forward, double[] backward)
    implements Serializable {

  /** The edges that a pair stands for; a self-loop is none. */
  int edges(int pair, boolean directed) {
    if (low[pair] == high[pair]) {
      return 0;
    }
    return directed && forward[pair] > 0 && backward[pair] > 0 ? 2 : 1;
  }

  Pairs filter(IntPredicate kept, boolean directed) {
    int[] rows = IntStream.range(0, size).filter(kept).toArray();
    double[] weights = AgentColumns.gather(forward, rows);
    return new Pairs(
        rows.length,
        Arrays.stream(rows).map(row -> low[row]).toArray(),
        Arrays.stream(rows).map(row -> high[row]).toArray(),
        weights,
        directed ? AgentColumns.gather(backward, rows) : weights);
  }
}
