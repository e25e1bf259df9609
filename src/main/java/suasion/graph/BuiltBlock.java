package suasion.graph;

import java.io.Serializable;
import suasion.block.Block;

/** A finished block with what was counted on the way. */
public record BuiltBlock(Block block, Census census) implements Serializable {

  /** Takes over a block that has just been laid out, and adds its {@link NearCopies}. */
  public static BuiltBlock finish(Block block, Census census, boolean rewirable) {
    return new BuiltBlock(rewirable ? block : NearCopies.add(block), census);
  }
}
