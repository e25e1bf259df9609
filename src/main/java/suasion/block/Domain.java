package suasion.block;

import suasion.model.ArrayOps;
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
  ENTRIES,
  /** The entries of their rows of the transpose. */
  TRANSPOSED,
  /** The block's {@link Candidates}. */
  CANDIDATES;

  /** The first index that the block owns. */
  public int from(Block block) {
    return first(block, block.from());
  }

  /** The index after its last. For a whole block it is the length of a vector. */
  public int to(Block block) {
    if (this != AGENTS && block.routing().splitsRows()) {
      throw new IllegalStateException(
          "A vector on the entries needs whole rows, but this graph was loaded with split hubs.");
    }
    return first(block, block.to());
  }

  /** The first index in an agent's row. The row ends where that of the next agent begins. */
  public int first(Block block, int agent) {
    return this == AGENTS ? agent : starts(block)[agent];
  }

  /** The agent at an index, or the agent in whose row it lies. */
  public int agent(Block block, int index) {
    return this == AGENTS ? index : ArrayOps.countBelow(starts(block), index + 1) - 1;
  }

  /** The column that an entry or a candidate points at. */
  public int other(Block block, int index) {
    Links links = this == TRANSPOSED ? block.listeners() : block.listens();
    return links.column()[this == CANDIDATES ? block.wired().candidates().entry()[index] : index];
  }

  /** How a sweep brings the block the other blocks' values of such a vector. */
  public Routing routing(Block block) {
    return this == AGENTS ? block.routing() : block.wired().routing();
  }

  /** A hash of what lies at an index, which is the same however the graph is cut into blocks. */
  public long key(Block block, int index) {
    long own = block.ids().key(agent(block, index));
    return this == AGENTS ? own : Hashes.mix(own) + block.ids().key(other(block, index));
  }

  /**
   * An id for each index of a whole block, by which saved values find their places again. That of
   * the entry by which ann listens to bob is {@code 3:ann:bob}. The length keeps it unique whatever
   * the agents' ids contain. Two small whole numbers are packed into one, which takes far less
   * memory.
   */
  public Ids ids(Block block) {
    if (this == AGENTS) {
      return block.ids();
    }
    Ids all = block.ids();
    Ids.Builder ids = new Ids.Builder(to(block));
    for (int index = 0; index < to(block); index++) {
      int listener = agent(block, index);
      int speaker = other(block, index);
      if (isSmall(all, listener) && isSmall(all, speaker)) {
        ids.add(all.key(listener) << Integer.SIZE | all.key(speaker));
      } else {
        ids.add(all.text(listener).length() + ":" + all.text(listener) + ":" + all.text(speaker));
      }
    }
    return ids.build();
  }

  private static boolean isSmall(Ids ids, int row) {
    return ids.isNumber(row) && ids.key(row) >>> Integer.SIZE == 0;
  }

  private int[] starts(Block block) {
    return this == CANDIDATES
        ? block.wired().candidates().start()
        : (this == ENTRIES ? block.listens() : block.listeners()).start();
  }
}
