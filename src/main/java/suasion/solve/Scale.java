package suasion.solve;

import java.io.Serializable;
import suasion.model.OpinionRange;

/**
 * The magnitudes against which errors are judged.
 *
 * @param rounding what rounding may hide in one residual of an opinion
 * @param audience the mean weight of an agent in the objective
 */
record Scale(double rounding, double audience) implements Serializable {

  static Scale of(OpinionRange range, double meanAudience) {
    return new Scale(
        2 * Math.ulp(Math.max(Math.abs(range.low()), Math.abs(range.high()))), meanAudience);
  }
}
