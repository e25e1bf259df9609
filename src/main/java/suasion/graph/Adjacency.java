package suasion.graph;

import java.io.Serializable;
import java.util.BitSet;
import suasion.model.ArrayOps;

/**
 * Each agent's distinct neighbours, in the order of their ids: those of agent i are the entries
 * {@code start[i]} to {@code start[i + 1] - 1}. A ghost's row is empty.
 *
 * @param outs the weight with which the row's agent listens to the other, or 0; empty if all are 1
 * @param ins the weight with which the other listens to it; the same array if undirected
 */
public record Adjacency(int[] start, int[] other, double[] outs, double[] ins)
    implements Serializable {
  static Adjacency of(Draft draft, Degrees degrees) {
    BitSet members = draft.members();
    int[] start = new int[draft.ids().size() + 1];
    members.stream()
        .forEach(agent -> start[agent + 1] = degrees.neighbours()[agent] + degrees.loops(agent));
    ArrayOps.accumulate(start, 0);
    int entries = start[start.length - 1];
    boolean directed = draft.rules().directed();
    boolean weighted = directed || draft.pairs().isWeighted();
    double[] outs = new double[weighted ? entries : 0];
    Adjacency rows =
        new Adjacency(start, new int[entries], outs, directed ? new double[entries] : outs);
    int[] next = start.clone();
    draft
        .pairs()
        .forEach(
            (agent, other, out, in) -> {
              if (members.get(agent)) {
                rows.put(next[agent]++, other, out, in);
              }
              if (other != agent && members.get(other)) {
                rows.put(next[other]++, agent, in, out);
              }
            });
    return rows;
  }

  public int count(int agent) {
    return start[agent + 1] - start[agent];
  }

  public double out(int entry) {
    return outs.length == 0 ? 1 : outs[entry];
  }

  public double in(int entry) {
    return ins.length == 0 ? 1 : ins[entry];
  }

  private void put(int entry, int neighbour, double out, double in) {
    other[entry] = neighbour;
    if (outs.length > 0) {
      outs[entry] = out;
      ins[entry] = in;
    }
  }
}
