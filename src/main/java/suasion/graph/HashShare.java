package suasion.graph;

import java.io.Serializable;
import java.util.BitSet;
import suasion.model.Hashes;
import suasion.model.Ids;

/**
 * One of several blocks, and the rule for who owns an agent. A hash picks the owner, which evens
 * out agents and edges; it is never an agent's index, so two ids may share it.
 */
public record HashShare(int block, int blocks) implements Serializable {
  public static final HashShare WHOLE = new HashShare(0, 1);

  int owner(long key) {
    return blocks == 1 ? 0 : Hashes.owner(key, blocks);
  }

  /** Which of these ids belong to the block. */
  BitSet members(Ids ids) {
    BitSet members = new BitSet(ids.size());
    members.set(0, ids.size());
    for (int agent = 0; blocks > 1 && agent < ids.size(); agent++) {
      members.set(agent, owner(ids.key(agent)) == block);
    }
    return members;
  }
}
