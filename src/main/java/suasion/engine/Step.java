package suasion.engine;

import java.io.Serializable;
import suasion.model.Block;

/** Work on one block. It may run more than once, and must give the same answer each time. */
@FunctionalInterface
public interface Step extends Serializable {

  Step NONE = (block, vectors, totals) -> {};

  void run(Block block, Vectors vectors, Totals totals);

  /** A step that copies one vector to another. */
  static Step copy(Field source, Field target) {
    return (block, vectors, totals) -> {
      int width = source.width();
      System.arraycopy(
          vectors.read(source),
          width * block.from(),
          vectors.write(target),
          width * block.from(),
          width * (block.to() - block.from()));
    };
  }
}
