package suasion.optimize.budget;

import java.io.Serializable;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.model.Hashes;
import suasion.optimize.objective.AgentRule;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;
import suasion.solve.SolverVectors;

/**
 * Picks the agents with the highest scores by aggregates, without sorting them or bringing them to
 * the driver. Ties fall by a hash of the id, the same way however the graph is partitioned. It
 * keeps ranks in a vector that the solver does not need between solves.
 */
public final class Selection {
  private static final Bisection.Pace PACE = new Bisection.Pace(512, 16 * Grid.OCTAVE, false);

  /** The bits of a score that give way to the tie-break, leaving six digits. */
  private static final long TIE_BITS = (1L << 31) - 1;

  private static final Field RANKS = SolverVectors.DIRECTION;

  private final Engine engine;
  private final double top;

  private enum Subtotal implements Total {
    WEIGHTS
  }

  /** The agents ranked above a threshold. */
  public record Chosen(double threshold) implements Serializable {
    public boolean has(PlanView now, int agent) {
      return now.get(RANKS)[2 * agent] > threshold;
    }
  }

  /** Ranks the agents whose score is positive, each with a weight. Valid until the next solve. */
  public Selection(Problem problem, AgentRule score, AgentRule weight) {
    problem.write(RANKS, (now, i) -> rank(score.of(now, i), now.block().ids().key(i)), weight);
    this.engine = problem.engine();
    this.top = problem.max((now, i) -> now.get(RANKS)[2 * i]);
  }

  /** Resets changed agents, lowest score first, until the budget holds. */
  public static void keepBest(Problem problem, Budget budget, AgentRule score) {
    AgentRule ranked =
        (now, i) -> now.changed(i) ? Math.max(Double.MIN_NORMAL, score.of(now, i)) : 0;
    Chosen kept =
        new Selection(problem, ranked, (now, i) -> budget.spend(now.change(i), now.cost(i)))
            .upTo(1);
    problem.assign((now, i) -> kept.has(now, i) ? now.value(i) : now.initial(i));
  }

  public boolean isEmpty() {
    return top == 0;
  }

  /** The top agent. */
  public Chosen best() {
    return new Chosen(Math.max(0, Math.nextDown(top)));
  }

  /** The longest run from the top whose weights add up to at most the limit. */
  public Chosen upTo(double limit) {
    if (!(limit > 0)) {
      return new Chosen(Double.POSITIVE_INFINITY);
    }
    return new Chosen(Bisection.find(this::weightAbove, PACE, limit, top / 256, 1).high());
  }

  /** Like {@link #upTo}, but with the top agent whatever it weighs. */
  public Chosen bestAndUpTo(double limit) {
    return new Chosen(Math.min(best().threshold(), upTo(limit).threshold()));
  }

  private double[] weightAbove(Grid grid) {
    Totals cells =
        engine.aggregate(
            (block, vectors, sums) -> {
              double[] ranks = vectors.get(RANKS);
              double[] weights = new double[grid.points() + 1];
              for (int i = block.from(); i < block.to(); i++) {
                weights[grid.below(ranks[2 * i])] += ranks[2 * i] > 0 ? ranks[2 * i + 1] : 0;
              }
              sums.addAll(Subtotal.WEIGHTS, weights);
            });
    double[] above = new double[grid.points() + 1];
    double running = 0;
    for (int j = grid.points() - 1; j >= 0; j--) {
      running += cells.sum(Subtotal.WEIGHTS, j + 1);
      above[j] = running;
    }
    above[grid.points()] = running + cells.sum(Subtotal.WEIGHTS, 0);
    return above;
  }

  private static double rank(double score, long key) {
    long bits = Double.doubleToRawLongBits(Math.max(1e-150, Math.min(1e150, score)));
    return score > 0
        ? Double.longBitsToDouble((bits & ~TIE_BITS) | (Hashes.mix(key) & TIE_BITS))
        : 0;
  }
}
