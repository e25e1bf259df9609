package suasion.solve;

import java.io.Serializable;
import suasion.block.Block;

/**
 * The magnitudes against which errors are judged, and what rounding may hide at them.
 *
 * @param opinion the largest size of an opinion
 * @param slope the typical size of the adjoint's right side
 */
public record Magnitudes(double opinion, double slope) implements Serializable {
  /** The relative error of one operation. */
  private static final double UNIT = 0x1p-53;

  /**
   * What rounding may hide in an agent's residual. Each entry of its row is rounded twice: into the
   * product, and into the strength that divides it.
   */
  public double rounding(Block block, int agent) {
    return UNIT * opinion * (2.0 * block.degree(agent) + 8);
  }

  /** What rounding may hide in a sum with a term for each agent, each from a row of the matrix. */
  public static double ofSum(long agents, double sumOfSizes) {
    return UNIT * (3.0 * agents + 16) * sumOfSizes;
  }

  /** A residual below this is as small as arithmetic can make it. */
  double finest() {
    return 2 * Math.ulp(opinion);
  }
}
