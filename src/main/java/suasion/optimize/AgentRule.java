package suasion.optimize;

import java.io.Serializable;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Sum;

/** A number for each agent, worked out from the current plan and its solution. */
@FunctionalInterface
interface AgentRule extends Serializable {

  double of(Standing now, int agent);

  /** A step that writes the number into a vector of width 1. */
  default Step into(Field field) {
    return (block, vectors, totals) -> {
      Standing now = new Standing(block, vectors);
      double[] values = vectors.write(field);
      for (int i = block.from(); i < block.to(); i++) {
        values[i] = of(now, i);
      }
    };
  }

  /** A step that adds the number up, and finds its maximum, in slot 0. */
  default Step total() {
    return (block, vectors, totals) -> {
      Standing now = new Standing(block, vectors);
      Sum sum = new Sum();
      double largest = 0;
      for (int i = block.from(); i < block.to(); i++) {
        double value = of(now, i);
        sum.add(value);
        largest = value > largest ? value : largest;
      }
      totals.add(0, sum.value());
      totals.raise(0, largest);
    };
  }
}
