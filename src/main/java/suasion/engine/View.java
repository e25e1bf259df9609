package suasion.engine;

import java.io.Serializable;
import suasion.block.Block;

/** Reads something out of one block. */
@FunctionalInterface
public interface View<T> extends Serializable {

  T of(Block block, Vectors vectors);
}
