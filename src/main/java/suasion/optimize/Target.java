package suasion.optimize;

import java.io.Serializable;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.model.Block;

/**
 * The point to project: {@code base - step · gradient}, where the gradient is {@link
 * Descent#GRADIENT}.
 */
record Target(Field base, double step) implements Serializable {

  Offsets on(Block block, Vectors vectors) {
    return new Offsets(
        vectors.read(base), vectors.read(Descent.GRADIENT), block.agents().initial(), step);
  }

  /** The point on one block, measured from the initial resistances. */
  record Offsets(double[] base, double[] gradient, double[] initial, double step) {
    double of(int agent) {
      return (base[agent] - initial[agent]) - step * gradient[agent];
    }
  }
}
