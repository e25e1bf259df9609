package suasion.graph.shipment;

import java.io.Serializable;
import suasion.graph.Census;
import suasion.graph.GraphRules;
import suasion.graph.Members;
import suasion.model.Ids;

/**
 * The agents that one draft hands to one block, in the order of their ids, with their rows.
 *
 * @param census all that the draft counted if this is for the block of its own number, or nothing
 * @param stretch for each agent, the stretch of the block that it belongs in
 * @param start of each agent's entries in the arrays that follow
 * @param tags for each entry, its kind and the block of the other end: see {@link #tag}
 * @param out the weight with which the agent listens to the other, or 0; empty if all are 1, which
 *     in a directed graph they never are
 * @param in the weight with which the other listens to it; the same array if undirected
 */
public record Shipment(
    int sender,
    GraphRules rules,
    Census census,
    Members members,
    int[] stretch,
    int[] start,
    Ids others,
    int[] tags,
    double[] out,
    double[] in)
    implements Serializable {
  /** An entry that stands in the rows of both its ends. */
  static final int PLAIN = 0;

  /** The other end is a hub in another block, which leaves its own entry to this one. */
  static final int TO_HUB = 1;

  /** Stands for all the entries that this hub leaves to a block. The other id is its own. */
  static final int PROXY = 2;

  static int tag(int block, int kind) {
    return block << 2 | kind;
  }

  int kind(int entry) {
    return tags[entry] & 3;
  }

  int block(int entry) {
    return tags[entry] >>> 2;
  }
}
