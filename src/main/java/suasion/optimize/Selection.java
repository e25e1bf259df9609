package suasion.optimize;

import java.io.Serializable;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Totals;
import suasion.model.Hashes;
import suasion.solve.Fields;

/**
 * Picks the agents with the highest scores by aggregates, without sorting them or bringing them to
 * the driver. Ties fall by a hash of the id, the same way however the graph is partitioned. It
 * keeps ranks in a vector that the solver does not need between solves.
 */
final class Selection {
  private static final Bisection.Search SEARCH = new Bisection.Search(512, 16 * Grid.OCTAVE, false);

  /** The bits of a score that give way to the tie-break, leaving six digits. */
  private static final long TIE_BITS = (1L << 31) - 1;

  private static final Field RANKS = Fields.DIRECTION;

  private final Engine engine;
  private final Totals totals;

  /** The agents ranked above a threshold. */
  record Chosen(double threshold) implements Serializable {
    boolean has(Standing now, int agent) {
      return now.read(RANKS)[2 * agent] > threshold;
    }
  }

  /** Ranks the agents whose score is positive, each with a weight. Valid until the next solve. */
  Selection(Engine engine, AgentRule score, AgentRule weight) {
    this.engine = engine;
    this.totals =
        engine.aggregate(
            (block, vectors, sums) -> {
              Standing now = new Standing(block, vectors);
              double[] ranks = vectors.write(RANKS);
              double best = 0;
              for (int i = block.from(); i < block.to(); i++) {
                double value = score.of(now, i);
                ranks[2 * i] = value > 0 ? rank(value, block.ids().key(i)) : 0;
                ranks[2 * i + 1] = value > 0 ? weight.of(now, i) : 0;
                best = Math.max(best, ranks[2 * i]);
              }
              sums.raise(0, best);
            });
  }

  /** A score that ranks small values first. */
  static double lowestFirst(double value) {
    return 1 / (value + 1e-100);
  }

  boolean isEmpty() {
    return totals.max(0) == 0;
  }

  /** The top agent. */
  Chosen best() {
    return new Chosen(Math.max(0, Math.nextDown(totals.max(0))));
  }

  /** The longest run from the top whose weights add up to at most the limit. */
  Chosen upTo(double limit) {
    if (!(limit > 0)) {
      return new Chosen(Double.POSITIVE_INFINITY);
    }
    return new Chosen(
        Bisection.find(this::weightAbove, SEARCH, limit, totals.max(0) / 256, 1).high());
  }

  /** Like {@link #upTo}, but with the top agent whatever it weighs. */
  Chosen bestAndUpTo(double limit) {
    return new Chosen(Math.min(best().threshold(), upTo(limit).threshold()));
  }

  private double[] weightAbove(Grid grid) {
    Totals cells =
        engine.aggregate(
            (block, vectors, sums) -> {
              double[] ranks = vectors.read(RANKS);
              double[] weights = new double[grid.points() + 1];
              for (int i = block.from(); i < block.to(); i++) {
                weights[grid.below(ranks[2 * i])] += ranks[2 * i + 1];
              }
              sums.addAll(weights);
            });
    double[] above = new double[grid.points() + 1];
    double running = 0;
    for (int j = grid.points() - 1; j >= 0; j--) {
      running += cells.sum(j + 1);
      above[j] = running;
    }
    above[grid.points()] = running + cells.sum(0);
    return above;
  }

  private static double rank(double score, long key) {
    long bits = Double.doubleToRawLongBits(Math.max(1e-150, Math.min(1e150, score)));
    return Double.longBitsToDouble((bits & ~TIE_BITS) | (Hashes.mix(key) & TIE_BITS));
  }
}
