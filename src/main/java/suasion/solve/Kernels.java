package suasion.solve;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;

/**
 * The solver's loops over one block. Letters are those of {@link SolverVectors}: X is the solution,
 * Y its image, P the direction, Q its image, U the residual, and AP = P - t∘Q. Inner products are
 * weighted by 1 / t, in which the two systems are each other's transposes, and symmetric if W is.
 *
 * <p>σ and g are 0 and 1 unless {@link TreeFolding} are folded. An agent with t near 0 is
 * <i>pinned</i>: it counts for nothing in them, and one step of the dynamics solves its row.
 */
final class Kernels {

  private static final double PINNED_OPENNESS = 1e-7;

  /** Rows multiplied at a time, so that their products are still in cache for the sums. */
  private static final int TILE = 2048;

  /** Y = W X afresh, free of the recurrence's drift. */
  static final Step REFRESH = Step.multiply(SolverVectors.IMAGE);

  private Kernels() {}

  /** X = (s, t∘w): one step of the dynamics for the adjoint, and the paper's start for z. */
  static Step start(RightSides sides) {
    return (block, vectors, totals) -> {
      Opinions now = new Opinions(block, vectors, sides);
      double[] x = vectors.get(SolverVectors.SOLUTION);
      for (int i = block.from(); i < block.to(); i++) {
        x[2 * i] = block.agents().opinion()[i];
        x[2 * i + 1] = now.openness(i) * now.slope(i);
      }
      for (Field field : List.of(SolverVectors.DIRECTION, SolverVectors.PRODUCT)) {
        Arrays.fill(vectors.get(field), 2 * block.from(), 2 * block.to(), 0);
      }
    };
  }

  /**
   * Disturbs a solved lane by a hundredth of the other's residual. BiCG steers each lane by the
   * other's residual, and breaks down if that is nothing but rounding.
   */
  static Step stir(int lane, RightSides sides, Magnitudes scale) {
    return (block, vectors, totals) -> {
      double[] x = vectors.get(SolverVectors.SOLUTION);
      Opinions opinions = new Opinions(block, vectors, sides);
      for (int i = block.from(); i < block.to(); i++) {
        double alpha = opinions.resistance(i);
        double t = opinions.openness(i);
        double reach = (Math.abs(opinions.adjoint(i)) + scale.slope()) * t;
        if (t > 0 && metric(alpha, t) > 0) {
          x[2 * i + lane] +=
              0.01
                  * (lane == 0
                      ? alpha * scale.opinion() * opinions.laneResidual(i, 1) / reach
                      : reach * opinions.residual(i, alpha) / scale.opinion());
        }
      }
    };
  }

  /** X += a P and Y += a Q. */
  static Step advance(Move move) {
    return (block, vectors, totals) -> {
      advance(block, vectors, SolverVectors.SOLUTION, SolverVectors.DIRECTION, move);
      advance(block, vectors, SolverVectors.IMAGE, SolverVectors.PRODUCT, move);
    };
  }

  /** Q = W P + σ∘P, and the sums that choose the next move. */
  static void multiply(
      Block block, Vectors vectors, Totals totals, RightSides sides, boolean folded) {
    double[] fold = folded ? vectors.get(TreeFolding.FOLD) : null;
    double[] p = vectors.exchanged();
    double[] q = vectors.get(SolverVectors.PRODUCT);
    for (int from = block.from(); from < block.to(); from += TILE) {
      int to = Math.min(block.to(), from + TILE);
      block.multiply(p, q, from, to);
      if (block.symmetric()) {
        measureSymmetric(block.slice(from, to), vectors, totals, fold);
      } else {
        measureDirected(block.slice(from, to), vectors, totals, sides);
      }
    }
  }

  /** The errors that the residual proves. */
  static void prove(
      Block block,
      Vectors vectors,
      Totals totals,
      RightSides sides,
      Magnitudes scale,
      double tolerance) {
    double[] alpha = vectors.get(SolverVectors.RESISTANCE);
    Opinions opinions = new Opinions(block, vectors, sides);
    double opinionError = 0;
    double adjointError = 0;
    double improvable = 0;
    for (int i = block.from(); i < block.to(); i++) {
      double residual = Math.abs(opinions.residual(i, alpha[i]));
      double rounding = scale.rounding(block, i);
      double error = (residual + rounding) / alpha[i];
      opinionError = Math.max(opinionError, error);
      // Where rounding alone passes the tolerance, a residual below it is not worth more sweeps.
      if (residual > (rounding < tolerance * alpha[i] ? scale.finest() : rounding)) {
        improvable = Math.max(improvable, error);
      }
      adjointError =
          Math.max(
              adjointError,
              opinions.adjointResidual(i) / (Math.abs(opinions.adjoint(i)) + scale.slope()));
    }
    totals.raise(SolverTotal.OPINION_ERROR, opinionError);
    totals.raise(SolverTotal.ADJOINT_ERROR, adjointError);
    totals.raise(SolverTotal.IMPROVABLE_ERROR, improvable);
  }

  private static void advance(Block block, Vectors vectors, Field field, Field along, Move move) {
    double[] direction = vectors.get(along);
    double[] values = vectors.get(field);
    for (int i = 2 * block.from(); i < 2 * block.to(); i += 2) {
      values[i] += move.length0() * direction[i];
      values[i + 1] += move.length1() * direction[i + 1];
    }
  }

  /** X += a P, Y += a Q, P = g U + β P, and the size of the new U. */
  static void redirect(
      Block block,
      Vectors vectors,
      Totals totals,
      Move move,
      RightSides sides,
      Magnitudes scale,
      boolean folded) {
    double[] fold = folded ? vectors.get(TreeFolding.FOLD) : null;
    double[] s = sides.innate(block, vectors);
    double[] w = sides.slopes(block, vectors);
    double[] inverse = block.agents().inverseStrength();
    double[] alpha = vectors.get(SolverVectors.RESISTANCE);
    double[] q = vectors.get(SolverVectors.PRODUCT);
    double[] x = vectors.get(SolverVectors.SOLUTION);
    double[] y = vectors.get(SolverVectors.IMAGE);
    double[] p = vectors.get(SolverVectors.DIRECTION);
    double a0 = move.length0();
    double a1 = move.length1();
    double uu0 = 0;
    double uu1 = 0;
    double up0 = 0;
    double up1 = 0;
    double cross = 0;
    double pinnedError = 0;
    double opinionError = 0;
    double adjointError = 0;
    for (int i = block.from(); i < block.to(); i++) {
      int k = 2 * i;
      double x0 = x[k] + a0 * p[k];
      double x1 = x[k + 1] + a1 * p[k + 1];
      double y0 = y[k] + a0 * q[k];
      double y1 = y[k + 1] + a1 * q[k + 1];
      double t = (1 - alpha[i]) * inverse[i];
      double v = RightSides.at(w, i) + y1;
      double g = fold == null ? 1 : fold[k + 1];
      double u0 = g == 0 ? 0 : alpha[i] * s[i] + t * y0 - x0;
      double u1 = g == 0 ? 0 : t * v - x1;
      double p0 = g * u0 + move.memory0() * p[k];
      double p1 = g * u1 + move.memory1() * p[k + 1];
      x[k] = x0;
      x[k + 1] = x1;
      y[k] = y0;
      y[k + 1] = y1;
      p[k] = p0;
      p[k + 1] = p1;
      double metric = metric(alpha[i], t);
      uu0 += u0 * metric * g * u0;
      uu1 += u1 * metric * g * u1;
      up0 += u0 * metric * p0;
      up1 += u1 * metric * p1;
      cross += u1 * metric * u0;
      double reach = (Math.abs(v) + scale.slope()) * inverse[i];
      if (Math.abs(u0) > opinionError * alpha[i]) {
        opinionError = Math.abs(u0) / alpha[i];
      }
      if (Math.abs(u1) > adjointError * reach) {
        adjointError = Math.abs(u1) / reach;
      }
      if (metric == 0 && (u0 != 0 || u1 != 0)) {
        pinnedError = Math.max(pinnedError, Math.abs(u0) + (reach > 0 ? Math.abs(u1) / reach : 0));
      }
    }
    totals.addAll(SolverTotal.U_U, uu0, uu1);
    totals.addAll(SolverTotal.U_P, up0, up1);
    totals.add(SolverTotal.CROSS_U_U, cross);
    totals.raise(SolverTotal.PINNED_ERROR, pinnedError);
    totals.raise(SolverTotal.OPINION_ERROR, opinionError);
    totals.raise(SolverTotal.ADJOINT_ERROR, adjointError);
  }

  private static void measureSymmetric(
      Block block, Vectors vectors, Totals totals, double @Nullable [] fold) {
    double[] inverse = block.agents().inverseStrength();
    double[] alpha = vectors.get(SolverVectors.RESISTANCE);
    double[] p = vectors.exchanged();
    double[] q = vectors.get(SolverVectors.PRODUCT);
    double pap0 = 0;
    double pap1 = 0;
    double apap0 = 0;
    double apap1 = 0;
    for (int i = block.from(); i < block.to(); i++) {
      double t = (1 - alpha[i]) * inverse[i];
      double metric = metric(alpha[i], t);
      if (fold != null) {
        q[2 * i] += fold[2 * i] * p[2 * i];
        q[2 * i + 1] += fold[2 * i] * p[2 * i + 1];
      }
      double g = fold == null ? 1 : fold[2 * i + 1];
      double ap0 = p[2 * i] - t * q[2 * i];
      double ap1 = p[2 * i + 1] - t * q[2 * i + 1];
      pap0 += ap0 * metric * p[2 * i];
      pap1 += ap1 * metric * p[2 * i + 1];
      apap0 += ap0 * metric * g * ap0;
      apap1 += ap1 * metric * g * ap1;
    }
    totals.addAll(SolverTotal.P_AP, pap0, pap1);
    totals.addAll(SolverTotal.AP_AP, apap0, apap1);
  }

  private static void measureDirected(
      Block block, Vectors vectors, Totals totals, RightSides sides) {
    Opinions now = new Opinions(block, vectors, sides);
    double[] p = vectors.exchanged();
    double[] q = vectors.get(SolverVectors.PRODUCT);
    double apap0 = 0;
    double apap1 = 0;
    double uap0 = 0;
    double uap1 = 0;
    double crossPap = 0;
    double crossApap = 0;
    for (int i = block.from(); i < block.to(); i++) {
      int k = 2 * i;
      double t = now.openness(i);
      double metric = metric(now.resistance(i), t);
      double ap0 = p[k] - t * q[k];
      double ap1 = p[k + 1] - t * q[k + 1];
      apap0 += ap0 * metric * ap0;
      apap1 += ap1 * metric * ap1;
      uap0 += ap0 * metric * now.laneResidual(i, 0);
      uap1 += ap1 * metric * now.laneResidual(i, 1);
      crossPap += ap0 * metric * p[k + 1];
      crossApap += ap0 * metric * ap1;
    }
    totals.addAll(SolverTotal.AP_AP, apap0, apap1);
    totals.addAll(SolverTotal.U_AP, uap0, uap1);
    totals.add(SolverTotal.CROSS_P_AP, crossPap);
    totals.add(SolverTotal.CROSS_AP_AP, crossApap);
  }

  /** The agent's factor in the inner products. */
  static double metric(double alpha, double t) {
    return 1 - alpha < PINNED_OPENNESS ? 0 : 1 / t;
  }
}
