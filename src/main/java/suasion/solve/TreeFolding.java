package suasion.solve;

import java.util.Arrays;
import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Weighting;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.Vectors;

/**
 * Eliminates the trees that hang off an undirected graph from a solve, exactly. A few very open
 * agents on a thin branch make the slowest modes of a social graph, so this saves more than half
 * the sweeps of a tight solve.
 *
 * <p>A leaf j follows its parent i: a change ΔXᵢ moves it by tⱼ Wⱼᵢ ΔXᵢ, which comes back to Yᵢ as
 * σᵢ ΔXᵢ, with σᵢ = Σ Wᵢⱼ² tⱼ gⱼ over its leaves and g = 1 / (1 - t σ). Once the leaves' residuals
 * are zero, the solver can leave them be, add σ∘P to its products, and scale its residuals by g.
 * Folding them makes new leaves, a level for each sweep; unfolding moves them to where they should
 * be.
 */
final class TreeFolding {
  /** The pair (σ, g), with g = 0 for an agent that is folded away. */
  static final Field FOLD = new Field("fold", 2);

  /** The level at which an agent was folded, or else minus the neighbours that it has left. */
  private static final Field LEVEL = new Field("fold level", 1);

  /** (ΔX, t g, 1) of the agents of one level, and zero for the rest. */
  private static final Field MESSAGE =
      Field.message(
          "fold message", Weighting.LISTENS, Weighting.LISTENS, Weighting.MUTUAL, Weighting.COUNT);

  private static final int MOST_LEVELS = 3;

  /** Another level costs two sweeps, so it must fold at least this share of the agents. */
  private static final double WORTH_A_LEVEL = 0.005;

  private static final int LEAF = -1;

  private enum Subtotal implements Total {
    NEW_LEAVES
  }

  private TreeFolding() {}

  /** Folds the trees at the current resistances, and returns the number of levels. */
  static int fold(Engine engine, RightSides sides, long agents) {
    engine.defer(TreeFolding::plant);
    int levels = 0;
    boolean more = true;
    while (more && levels < MOST_LEVELS) {
      int level = ++levels;
      Step absorb = (block, vectors, totals) -> absorb(block, vectors, totals, level);
      Totals folded = engine.sweep(zeroResiduals(sides, LEAF), MESSAGE, absorb);
      more = folded.sum(Subtotal.NEW_LEAVES) > WORTH_A_LEVEL * agents;
    }
    return levels;
  }

  /** Brings the folded agents' solution up to date. The image must then be computed afresh. */
  static void unfold(Engine engine, RightSides sides, int levels) {
    for (int level = levels; level > 1; level--) {
      int above = level;
      engine.sweep(
          zeroResiduals(sides, level),
          MESSAGE,
          (block, vectors, totals) -> passDown(block, vectors, above));
    }
    engine.defer(zeroResiduals(sides, 1));
  }

  private static void plant(Block block, Vectors vectors, Totals unused) {
    Arrays.fill(vectors.get(FOLD), 2 * block.from(), 2 * block.to(), 0);
    double[] level = vectors.get(LEVEL);
    for (int i = block.from(); i < block.to(); i++) {
      level[i] = -block.degree(i);
    }
  }

  /** X += g U and Y += σ g U for the agents with this mark, which zeroes their residuals. */
  private static Step zeroResiduals(RightSides sides, int mark) {
    return (block, vectors, totals) -> {
      Opinions now = new Opinions(block, vectors, sides);
      double[] level = vectors.get(LEVEL);
      double[] fold = vectors.get(FOLD);
      double[] x = vectors.get(SolverVectors.SOLUTION);
      double[] y = vectors.get(SolverVectors.IMAGE);
      double[] message = vectors.get(MESSAGE);
      Arrays.fill(message, 4 * block.from(), 4 * block.to(), 0);
      for (int i = block.from(); i < block.to(); i++) {
        if (level[i] == mark) {
          double gain = gain(now.resistance(i), now.openness(i), fold[2 * i]);
          message[4 * i + 2] = now.openness(i) * gain;
          message[4 * i + 3] = 1;
          for (int lane = 0; lane < 2; lane++) {
            message[4 * i + lane] = gain * now.laneResidual(i, lane);
            x[2 * i + lane] += message[4 * i + lane];
            y[2 * i + lane] += fold[2 * i] * message[4 * i + lane];
          }
        }
      }
    };
  }

  /** Parents take in their leaves. */
  private static void absorb(Block block, Vectors vectors, Totals totals, int current) {
    Links links = block.listens();
    double[] message = vectors.exchanged();
    double[] alpha = vectors.get(SolverVectors.RESISTANCE);
    double[] y = vectors.get(SolverVectors.IMAGE);
    double[] fold = vectors.get(FOLD);
    double[] level = vectors.get(LEVEL);
    int leaves = 0;
    for (int i = block.from(); i < block.to(); i++) {
      double first = 0;
      double second = 0;
      double feedback = 0;
      double senders = 0;
      for (int entry = links.begin(i); entry < links.end(i); entry++) {
        int at = 4 * links.column()[entry];
        double weight = links.weight(entry);
        first += weight * message[at];
        second += weight * message[at + 1];
        feedback += weight * message[at + 2] * weight;
        senders += message[at + 3];
      }
      y[2 * i] += first;
      y[2 * i + 1] += second;
      if (level[i] == LEAF) {
        // Two leaves of each other both stay.
        level[i] = senders == 0 ? current : 0;
      } else if (level[i] < 0) {
        fold[2 * i] += feedback;
        level[i] += senders;
        leaves += level[i] == LEAF ? 1 : 0;
      }
      fold[2 * i + 1] =
          level[i] > 0
              ? 0
              : gain(alpha[i], (1 - alpha[i]) * block.agents().inverseStrength()[i], fold[2 * i]);
    }
    totals.add(Subtotal.NEW_LEAVES, leaves);
  }

  /** Children learn how far their parents moved. */
  private static void passDown(Block block, Vectors vectors, int above) {
    Links links = block.listens();
    double[] message = vectors.exchanged();
    double[] level = vectors.get(LEVEL);
    double[] y = vectors.get(SolverVectors.IMAGE);
    for (int i = block.from(); i < block.to(); i++) {
      for (int entry = links.begin(i);
          level[i] > 0 && level[i] < above && entry < links.end(i);
          entry++) {
        y[2 * i] += links.weight(entry) * message[4 * links.column()[entry]];
        y[2 * i + 1] += links.weight(entry) * message[4 * links.column()[entry] + 1];
      }
    }
  }

  /** 1 - t σ is at least α, but for rounding. */
  private static double gain(double alpha, double t, double feedback) {
    return 1 / Math.max(alpha, 1 - t * feedback);
  }
}
