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
      int first = target.width() * target.domain().from(block);
      int count = target.width() * target.domain().to(block) - first;
      System.arraycopy(source.of(block, vectors), first, vectors.get(target), first, count);
    };
  }

  /** The second half of a sweep of pairs: writes W times lane 0, and Wᵀ times lane 1. */
  static Step multiply(Field product) {
    return (block, vectors, totals) ->
        block.multiply(vectors.exchanged(), vectors.get(product), block.from(), block.to());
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
