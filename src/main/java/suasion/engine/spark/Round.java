package suasion.engine.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import suasion.engine.Field;
import suasion.engine.Step;

/**
 * What one job does to every block.
 *
 * @param operand exchanged between the two steps; absent if the round is no sweep
 */
record Round(Step prepare, @Nullable Field operand, Step finish) implements Serializable {
  static Round of(Step step) {
    return new Round(step, null, Step.NONE);
  }

  /** One round with the effect of this one, which must be no sweep, and then the next. */
  Round then(Round next) {
    return new Round(next.prepare.after(prepare), next.operand, next.finish);
  }
}
