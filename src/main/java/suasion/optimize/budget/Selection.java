package suasion.optimize.budget;

import java.io.Serializable;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.model.Hashes;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.SolverVectors;

/**
 * Picks the variables with the highest scores by aggregates, without sorting them or bringing them
 * to the driver. Ties fall by a hash of the id, the same way however the graph is partitioned.
 *
 * <p>It keeps ranks in a vector that it borrows from the solver. So queue every step that uses a
 * choice while the selection is open, and close it before the next solve.
 */
public final class Selection implements AutoCloseable {
  private static final Bisection.Pace PACE = new Bisection.Pace(512, 16 * Grid.OCTAVE, false);

  /** The bits of a score that give way to the tie-break, leaving six digits. */
  private static final long TIE_BITS = (1L << 31) - 1;

  private final Problem problem;
  private final Loan loan;

  /** The rank and the size of each variable. */
  private final Field ranks;

  private final double top;

  private enum Subtotal implements Total {
    SIZES
  }

  /** The variables ranked above a threshold. */
  public record Chosen(Field ranks, double threshold) implements Serializable {
    /** Follows one rule for the chosen variables, and another for the rest. */
    public PlanRule either(PlanRule chosen, PlanRule rest) {
      return (now, i) -> now.get(ranks)[2 * i] > threshold ? chosen.of(now, i) : rest.of(now, i);
    }
  }

  /** Ranks the variables whose score is positive. Each has a size, which counts against limits. */
  public Selection(Problem problem, PlanRule score, PlanRule size) {
    Domain domain = problem.domain();
    this.problem = problem;
    this.loan = problem.engine().loan("a selection");
    Field pairs = SolverVectors.borrowPairs(loan, domain);
    // Variables that change together share a tie-break, so that one score keeps them together.
    boolean alone = problem.formulation().lever().isSeparable();
    problem.write(
        pairs,
        (now, i) ->
            rank(
                score.of(now, i),
                alone ? domain.key(now.block(), i) : now.block().ids().key(now.agent(i))),
        size);
    this.ranks = pairs;
    this.top = problem.max((now, i) -> now.get(pairs)[2 * i]);
  }

  /** Undoes changes, lowest score first, until the budget holds. */
  public static void keepBest(Problem problem, Budget budget, PlanRule score) {
    PlanRule ranked =
        (now, i) -> now.changed(i) ? Math.max(Double.MIN_NORMAL, score.of(now, i)) : 0;
    PlanRule spend = (now, i) -> budget.spend(now.change(i), now.cost(i));
    try (Selection changes = new Selection(problem, ranked, spend)) {
      problem.assign(changes.upTo(1).either(PlanView::value, PlanView::initial));
    }
  }

  public boolean isEmpty() {
    return top == 0;
  }

  /** The top variable. */
  public Chosen best() {
    return new Chosen(ranks, Math.max(0, Math.nextDown(top)));
  }

  /** The longest run from the top whose sizes add up to at most the limit. */
  public Chosen upTo(double limit) {
    if (!(limit > 0)) {
      return new Chosen(ranks, Double.POSITIVE_INFINITY);
    }
    return new Chosen(ranks, Bisection.find(this::sizeAbove, PACE, limit, top / 256, 1).high());
  }

  /** Like {@link #upTo}, but with the top variable whatever its size. */
  public Chosen bestAndUpTo(double limit) {
    return new Chosen(ranks, Math.min(best().threshold(), upTo(limit).threshold()));
  }

  /** Like {@link #upTo}, with the variable that passes the limit too. */
  public Chosen upToAndNext(double limit) {
    Field pairs = ranks;
    double next = problem.max(upTo(limit).either((now, i) -> 0, (now, i) -> now.get(pairs)[2 * i]));
    return new Chosen(ranks, Math.max(0, Math.nextDown(next)));
  }

  @Override
  public void close() {
    loan.close();
  }

  private double[] sizeAbove(Grid grid) {
    Field field = ranks;
    Totals cells =
        problem
            .engine()
            .aggregate(
                (block, vectors, sums) -> {
                  double[] pairs = vectors.get(field);
                  double[] sizes = new double[grid.points() + 1];
                  for (int i = field.domain().from(block), end = field.domain().to(block);
                      i < end;
                      i++) {
                    sizes[grid.below(pairs[2 * i])] += pairs[2 * i] > 0 ? pairs[2 * i + 1] : 0;
                  }
                  sums.addAll(Subtotal.SIZES, sizes);
                });
    double[] above = new double[grid.points() + 1];
    double running = 0;
    for (int j = grid.points() - 1; j >= 0; j--) {
      running += cells.sum(Subtotal.SIZES, j + 1);
      above[j] = running;
    }
    above[grid.points()] = running + cells.sum(Subtotal.SIZES, 0);
    return above;
  }

  private static double rank(double score, long key) {
    long bits = Double.doubleToRawLongBits(Math.max(1e-150, Math.min(1e150, score)));
    return score > 0
        ? Double.longBitsToDouble((bits & ~TIE_BITS) | (Hashes.mix(key) & TIE_BITS))
        : 0;
  }
}
