package suasion.model;

import java.io.Serializable;

/**
 * Valid edge rows, by column. Repeats and self-loops are still among them.
 *
 * @param sources who listens, if the graph is directed
 * @param targets who is listened to
 * @param weights positive. A reader may leave the array empty if all are 1
 * @param declared agents that the graph names apart from these edges, such as the vertex list of a
 *     GML file or the ends of an edge of weight zero; repeats are harmless
 */
public record EdgeBatch(Ids sources, Ids targets, double[] weights, Ids declared)
    implements Serializable {

  /** The rows at which a producer should cut a batch. */
  public static final int ROWS = 1 << 16;

  public int size() {
    return sources.size();
  }

  public double weight(int row) {
    return weights.length == 0 ? 1 : weights[row];
  }

  /** The given rows, in the given order, with other declared agents. */
  public EdgeBatch select(int[] rows, Ids itsDeclared) {
    double[] kept = weights.length == 0 ? weights : ArrayOps.gather(weights, rows);
    return new EdgeBatch(sources.select(rows), targets.select(rows), kept, itsDeclared);
  }
}
