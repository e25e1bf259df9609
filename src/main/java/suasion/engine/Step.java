package suasion.engine;

import java.io.Serializable;
import suasion.block.Block;

/** Work on one block. It may run more than once, and must give the same answer each time. */
@FunctionalInterface
public interface Step extends Serializable {

  Step NONE = (block, vectors, totals) -> {};

  void run(Block block, Vectors vectors, Totals totals);

  /** A step that copies one vector to another. */
  static Step copy(Field source, Field target) {
    return fill(target, (block, vectors) -> vectors.get(source));
  }

  /** A step that fills a vector from an array with as many lanes. */
  static Step fill(Field target, View<double[]> source) {
    return (block, vectors, totals) -> {
      int first = target.width() * block.from();
      int count = target.width() * block.to() - first;
      System.arraycopy(source.of(block, vectors), first, vectors.get(target), first, count);
    };
  }

  /** A step that runs the given ones, whose totals nobody needs, and then this one. */
  default Step after(Step... earlier) {
    return (block, vectors, totals) -> {
      for (Step step : earlier) {
        step.run(block, vectors, new Totals());
      }
      run(block, vectors, totals);
    };
  }
}
