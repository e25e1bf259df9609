package suasion.graph;

import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.model.ArrayOps;
import suasion.model.Workers;

/** Lays out a draft of the whole graph as one {@link Block}, which has no ghosts. */
public final class WholeBlock {
  private static final int RANGE = 1 << 12;

  private final Adjacency adjacency;
  private final Workers workers;
  private final boolean rewirable;

  /** The draft's number of each agent, in the block's order. */
  private final int[] agents;

  private final int[] columnOf;
  private final Members members;

  private WholeBlock(Draft draft, int[] stretches, Census census, Workers workers) {
    this.adjacency = draft.adjacency();
    this.workers = workers;
    this.rewirable = draft.rules().rewirable();
    int[] byId = draft.members().stream().toArray();
    int[] degree = ArrayOps.ints(byId.length, i -> adjacency.count(byId[i]));
    int[] order =
        draft.rules().directed()
            ? byFlow(adjacency, byId, stretches)
            : Ordering.byStretchAndDegree(stretches, degree);
    this.agents = ArrayOps.gather(byId, order);
    // The draft's rows are read in the order in which they lie.
    this.members = Members.of(draft, byId, census, workers).select(order);
    this.columnOf = new int[draft.ids().size()];
    for (int column = 0; column < agents.length; column++) {
      columnOf[agents[column]] = column;
    }
  }

  /** {@code stretches} has the stretch of each member of the draft. */
  public static BuiltBlock of(Draft draft, int[] stretches, Workers workers) {
    Census census = new Census().merge(draft.census());
    WholeBlock whole = new WholeBlock(draft, stretches, census, workers);
    boolean directed = draft.rules().directed();
    Links listens = whole.links(draft.adjacency().out(), directed);
    Links listeners = directed ? whole.links(draft.adjacency().in(), true) : listens;
    Members members = whole.members;
    return BuiltBlock.finish(
        members.block(members.values().ids(), listens, listeners, Routing.alone(members.size())),
        census,
        whole.rewirable);
  }

  private static int[] byFlow(Adjacency rows, int[] byId, int[] stretches) {
    int[] place =
        FlowOrder.places(rows.start(), entry -> rows.out()[entry] > 0 ? rows.other()[entry] : -1);
    return Ordering.byStretch(stretches, i -> place[byId[i]]);
  }

  private Links links(double[] weights, boolean directed) {
    int[] start = new int[agents.length + 1];
    for (int row = 0; row < agents.length; row++) {
      start[row + 1] =
          start[row] + (directed || rewirable ? count(row, weights) : members.degree()[row]);
    }
    int[] columns = new int[start[agents.length]];
    double[] kept = new double[columns.length];
    workers.run(agents.length, RANGE, row -> copyRow(row, weights, start[row], columns, kept));
    return Links.of(start, columns, kept, directed || rewirable);
  }

  private int count(int row, double[] weights) {
    int count = 0;
    for (int entry = first(row); entry < adjacency.start()[agents[row] + 1]; entry++) {
      count += stays(row, entry, weights) ? 1 : 0;
    }
    return count;
  }

  private void copyRow(int row, double[] weights, int place, int[] columns, double[] kept) {
    int next = place;
    for (int entry = first(row); entry < adjacency.start()[agents[row] + 1]; entry++) {
      if (stays(row, entry, weights)) {
        columns[next] = columnOf[adjacency.other()[entry]];
        kept[next++] = weights[entry];
      }
    }
  }

  private int first(int row) {
    return adjacency.start()[agents[row]];
  }

  private boolean stays(int row, int entry, double[] weights) {
    return weights[entry] > 0
        && (adjacency.other()[entry] != agents[row]
            || members.inverseStrength()[row] > 0
            || rewirable);
  }
}
