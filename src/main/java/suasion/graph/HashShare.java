package suasion.graph;

import java.io.Serializable;
import suasion.model.Hashes;

/**
 * One of several blocks, and the rule for who owns an agent. A hash picks the owner, which evens
 * out agents and edges; it is never an agent's index, so two ids may share it.
 */
public record HashShare(int block, int blocks) implements Serializable {
  public static final HashShare WHOLE = new HashShare(0, 1);

  int owner(long key) {
    return blocks == 1 ? 0 : Hashes.owner(key, blocks);
  }
}
