package suasion.block;

import suasion.model.Hashes;
import suasion.model.Ids;

/** What a vector runs over within a block. An <i>index</i> is a place in such a vector. */
public enum Domain {
  /** The block's own agents. */
  AGENTS,
  /**
   * The entries of their rows of W, indexed like {@link Links#column}. An undirected edge has two,
   * one in the row of each end.
   */
  ENTRIES;

  /** The first index that the block owns. */
  public int from(Block block) {
    return this == AGENTS ? block.from() : block.listens().start()[block.from()];
  }

  /** The index after its last. For a whole block it is the length of a vector. */
  public int to(Block block) {
    if (this == AGENTS) {
      return block.to();
    }
    if (block.routing().splitsRows()) {
      throw new IllegalStateException(
          "A vector on the entries needs whole rows, but this graph was loaded with split hubs.");
    }
    return block.listens().start()[block.to()];
  }

  /** The agent at an index, or the agent in whose row the entry lies. */
  public int agent(Block block, int index) {
    return this == AGENTS ? index : block.listens().row(index);
  }

  /** A hash of what lies at an index, which is the same however the graph is cut into blocks. */
  public long key(Block block, int index) {
    long own = block.ids().key(agent(block, index));
    return this == AGENTS
        ? own
        : Hashes.mix(own) + block.ids().key(block.listens().column()[index]);
  }

  /**
   * An id for each index of a whole block, by which saved values find their places again. That of
   * the entry by which ann listens to bob is {@code 3:ann:bob}. The length keeps it unique whatever
   * the agents' ids contain.
   */
  public Ids ids(Block block) {
    if (this == AGENTS) {
      return block.ids();
    }
    Ids.Builder ids = new Ids.Builder(to(block));
    for (int entry = 0; entry < to(block); entry++) {
      String listener = block.ids().text(agent(block, entry));
      String speaker = block.ids().text(block.listens().column()[entry]);
      ids.add(listener.length() + ":" + listener + ":" + speaker);
    }
    return ids.build();
  }
}
