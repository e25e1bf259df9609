package suasion.optimize;

import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.engine.Step;
import suasion.model.Hashes;
import suasion.optimize.budget.FullChange;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Journal;
import suasion.optimize.search.DefaultSearch;
import suasion.optimize.search.Search;

/**
 * A simple way to choose whom to change. It takes agents in its order, as many as the budget could
 * move to a bound, and leaves their values to the search. Where the variables are new links, it
 * takes those.
 */
final class RuleOfThumb {
  private static final Field LISTENED_TO = new Field("listened to", 1);

  private RuleOfThumb() {}

  /**
   * Tries both rules. The current plan must be the initial one, whose objective is {@code before}.
   */
  static Comparison compare(
      Problem problem, Budget budget, Journal journal, double before, long seed) {
    double degree = gain(byDegree(problem, budget), budget, journal, before);
    problem.assign(PlanView::initial);
    return new Comparison(degree, gain(atRandom(problem, budget, seed), budget, journal, before));
  }

  private static double gain(Problem narrowed, Budget budget, Journal journal, double before) {
    LossScale scale = narrowed.formulation().scale();
    journal.restartClock();
    new DefaultSearch()
        .run(new Search.Assignment(narrowed, budget, journal.unrecorded(1), scale.loss(before)));
    boolean changed = Spending.enforce(narrowed, budget).changes() > 0;
    narrowed.prove(narrowed.tightness());
    return changed ? Math.max(0, scale.gain(before, narrowed.objective())) : 0;
  }

  /**
   * By the weight with which an agent is listened to. A link goes by the product for its two ends.
   * The current plan must be the initial one.
   */
  private static Problem byDegree(Problem problem, Budget budget) {
    try (Loan loan = problem.engine().loan("a rule of thumb")) {
      problem.write(LISTENED_TO, problem.timesTranspose(loan, (now, i) -> 1));
    }
    if (problem.domain() != Domain.CANDIDATES) {
      return narrow(problem, budget, (now, i) -> now.get(LISTENED_TO)[now.agent(i)]);
    }
    Field products = problem.perVariable("degree product");
    Step multiply =
        (block, vectors, totals) -> {
          Domain links = products.domain();
          double[] degrees = vectors.exchanged();
          for (int i = links.from(block); i < links.to(block); i++) {
            vectors.get(products)[i] =
                degrees[links.agent(block, i)] * degrees[links.other(block, i)];
          }
        };
    problem.engine().sweep(Step.NONE, LISTENED_TO, multiply);
    return narrow(problem, budget, (now, i) -> now.get(products)[i]);
  }

  /** In an order that depends on the seed and the ids alone. */
  private static Problem atRandom(Problem problem, Budget budget, long seed) {
    Domain domain = problem.domain();
    return narrow(
        problem,
        budget,
        (now, i) -> {
          long key =
              domain == Domain.CANDIDATES
                  ? domain.key(now.block(), i)
                  : now.block().ids().key(now.agent(i));
          return Hashes.fraction(Hashes.combine(seed, key));
        });
  }

  /** Whoever cannot serve the goal, or costs more than the whole budget, is passed over. */
  private static Problem narrow(Problem problem, Budget budget, PlanRule order) {
    Problem ranked = FullChange.prepare(problem);
    boolean alone = problem.formulation().lever().isSeparable();
    PlanRule size = (now, i) -> FullChange.spend(now, i, budget);
    PlanRule score =
        (now, i) ->
            budget.reach(now.cost(i)) == 0 || (alone && size.of(now, i) == 0)
                ? 0
                : Math.max(Double.MIN_NORMAL, order.of(now, i));
    Problem narrowed;
    try (Selection ranking = new Selection(ranked, score, size)) {
      // The last agent gets what is left of the budget, unless it counts whole changes.
      Selection.Chosen chosen = budget.countsChanges() ? ranking.upTo(1) : ranking.upToAndNext(1);
      narrowed = problem.narrowedTo(chosen.either((now, i) -> 1, (now, i) -> 0));
    }
    problem.followSlope();
    return narrowed;
  }
}
