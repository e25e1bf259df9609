package suasion.fit;

import java.io.Serializable;
import suasion.block.Block;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.View;
import suasion.model.AgentColumns;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;

/**
 * One agent's equation in a snapshot of settled opinions: expressed = α × innate + (1 − α) × heard.
 * Each value is NaN where it is not known.
 *
 * @param heard the weighted mean of the opinions that its neighbours expressed
 */
record SnapshotEquation(double expressed, double heard, double innate, double resistance)
    implements Serializable {
  private static final Field OPERAND = new Field("snapshot operand", 2);
  private static final Field WEIGHTS = new Field("snapshot weights", 2);
  private static final Field SUMS = new Field("snapshot sums", 2);

  /** Two sweeps: the weight of the neighbours who expressed an opinion, and their opinions. */
  static View<double[][]> columns(Engine engine, OpinionRange range) {
    multiply(engine, WEIGHTS, false);
    multiply(engine, SUMS, true);
    double noOpinion = SnapshotFit.noOpinion(range);
    return (block, vectors) -> {
      double[] weights = vectors.get(WEIGHTS);
      double[] sums = vectors.get(SUMS);
      double[][] columns = new double[4][block.to()];
      for (int i = 0; i < block.to(); i++) {
        double innate = block.agents().opinion()[i];
        double resistance = block.agents().stated()[i];
        columns[0][i] = expressed(block, i);
        columns[1][i] = weights[2 * i] > 0 ? sums[2 * i] / weights[2 * i] : Double.NaN;
        columns[2][i] = innate == noOpinion ? Double.NaN : innate;
        columns[3][i] = resistance == SnapshotFit.NO_RESISTANCE ? Double.NaN : resistance;
      }
      return columns;
    };
  }

  /** A row of a table with the {@link #columns}. */
  static SnapshotEquation at(AgentColumns table, int row) {
    double[][] values = table.values();
    return new SnapshotEquation(values[0][row], values[1][row], values[2][row], values[3][row]);
  }

  boolean spoke() {
    return !Double.isNaN(expressed);
  }

  boolean hasInnate() {
    return !Double.isNaN(innate);
  }

  boolean hasResistance() {
    return !Double.isNaN(resistance);
  }

  /** Whether the equation has the innate opinion as its one unknown. */
  boolean showsInnate() {
    return spoke() && hasResistance() && !hasInnate();
  }

  /** Whether the equation has the resistance as its one unknown, and depends on it. */
  boolean showsResistance(OpinionRange range) {
    return spoke()
        && !hasResistance()
        && Math.abs(innate - heard) > SnapshotFit.ROUNDING * range.width();
  }

  /** How far the expressed opinion lies outside the innate one and what was heard. */
  double overshoot() {
    return Math.max(expressed - Math.max(innate, heard), Math.min(innate, heard) - expressed);
  }

  /** The given resistance, or the least above it at which the innate opinion is within range. */
  double sufficientResistance(OpinionRange range) {
    double reach = (expressed > heard ? range.high() : range.low()) - heard;
    double miss = Math.abs(expressed - heard) - resistance * Math.abs(reach);
    return miss > SnapshotFit.ROUNDING * range.width()
        ? Math.min(1, (expressed - heard) / reach)
        : resistance;
  }

  /** The innate opinion that goes with a resistance. Who hears nobody says what it thinks. */
  double innateAt(double alpha, OpinionRange range) {
    double solved = Double.isNaN(heard) ? expressed : heard + (expressed - heard) / alpha;
    return Math.max(range.low(), Math.min(range.high(), solved));
  }

  private static void multiply(Engine engine, Field product, boolean byOpinion) {
    engine.sweep(
        (block, vectors, totals) -> {
          double[] operand = vectors.get(OPERAND);
          for (int i = block.from(); i < block.to(); i++) {
            double expressed = expressed(block, i);
            operand[2 * i] = Double.isNaN(expressed) ? 0 : byOpinion ? expressed : 1;
            operand[2 * i + 1] = 0;
          }
        },
        OPERAND,
        Step.multiply(product));
  }

  private static double expressed(Block block, int agent) {
    double[] column = block.agents().optional(OptionalColumn.EXPRESSED);
    return column == null ? Double.NaN : column[agent];
  }
}
