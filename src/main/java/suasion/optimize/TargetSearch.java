package suasion.optimize;

import java.util.Optional;
import suasion.engine.Field;
import suasion.optimize.budget.FullChange;
import suasion.optimize.budget.Spending;
import suasion.optimize.certificate.BudgetPrice;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Formulation;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Journal;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.DefaultSearch;
import suasion.optimize.search.Search;

/**
 * Finds about the smallest budget whose plan gains enough.
 *
 * <p>A thorough search takes nearly as long from a good plan as from none, so it makes few. Rough
 * searches with loose solves first scout for the budget. A thorough one then refines the plan
 * there, and rough ones trim that plan or add to it, until the budget is close.
 */
final class TargetSearch {
  /** The planner's own search, which keeps its plan as the best if it is better. */
  interface PlanFinder {
    void search(Budget budget, boolean rough);
  }

  private static final int MOST_SCOUTS = 6;

  /** The share of the time limit that scouting may take. */
  private static final double SCOUTING_TIME = 0.5;

  private static final double RESIDUAL_SHARE = 0.1;

  /** Scouting ends when its next budget is within this factor of the last. */
  private static final double SCOUTED = 1.15;

  /** A plan stays refined while its budget moves by less than this factor. */
  private static final double NEARBY = 1.15;

  /** With fewer whole changes than this, one more or less may call for other swaps. */
  private static final double FEW_CHANGES = 20;

  /** A plan is a poor start for a budget below this share of what it uses. */
  private static final double FAR_BELOW = 0.6;

  private final Problem problem;
  private final BestPlan best;
  private final Journal journal;
  private final double norm;
  private final double target;
  private final double initialLoss;

  /** The loss that the plan must save. */
  private final double needed;

  private final BudgetBracket bracket;

  /** Holds the plan for the smallest budget that has sufficed. */
  private final Field sufficient;

  TargetSearch(Problem problem, BestPlan best, Journal journal, double norm, double target) {
    this.problem = problem;
    this.best = best;
    this.journal = journal;
    this.norm = norm;
    this.target = target;
    initialLoss = loss(best.objective(best.initialMeasures).value());
    needed = initialLoss - loss(target);
    bracket = new BudgetBracket(needed, norm == 0 && problem.max((now, i) -> now.cost(i) % 1) == 0);
    sufficient = problem.perVariable("sufficient");
  }

  /** Returns the budget, or infinity if none was found to suffice. Its plan is then the best. */
  double run(PlanFinder finder) {
    if (!(needed > 0)) {
      return 0;
    }
    // A resumed run goes on from the plan that it had.
    double size = journal.resuming() && used() > 0 ? used() : scout();
    double refinedAt = 0;
    Runnable takeAnswer = () -> {};
    while (true) {
      boolean nearby = isWithin(NEARBY, size, refinedAt);
      boolean rough = movesAll(size) || (nearby && !(norm == 0 && size < FEW_CHANGES));
      if (keepsItsChoice() && !nearby && Double.isFinite(size) && !journal.resuming()) {
        best.forget();
      }
      finder.search(new Budget(norm, size), rough);
      best.restoreAndSolve();
      double gain = keptGain();
      refinedAt = rough ? refinedAt : used();
      if (gain >= needed) {
        takeAnswer = answer(rough);
      }
      Optional<Double> next = note(size, gain);
      if (next.isEmpty() || journal.unrecorded(1).exhausted()) {
        takeAnswer.run();
        best.makeCurrent();
        return best.reaches(target) ? used() : size;
      }
      size = next.get();
      journal.restartLegs();
      if (size < used()) {
        moveTo(size);
        best.forgetButStay();
      }
    }
  }

  /** A sparse plan mostly keeps whom it chose first, even if that was for another budget. */
  private boolean keepsItsChoice() {
    Formulation asked = problem.formulation();
    return norm == 0 || (norm == 1 && !asked.isConvex() && asked.lever().isSeparable());
  }

  /** Leaves a plan within the budget that it returns, and has measured nothing tightly. */
  private double scout() {
    double guess =
        problem.formulation().isCount()
            ? Distances.budgetFor(problem, norm, needed)
            : FullChange.budgetFor(FullChange.prepare(problem), norm, needed);
    problem.followSlope();
    double size = guess > 0 ? bracket.rounded(guess) : Double.POSITIVE_INFINITY;
    Tracker tracker = journal.unrecorded(SCOUTING_TIME);
    for (int scouts = 0;
        scouts < MOST_SCOUTS && Double.isFinite(size) && !tracker.exhausted();
        scouts++) {
      Budget budget = new Budget(norm, size);
      new DefaultSearch()
          .run(
              new Search.Assignment(problem, budget, tracker, initialLoss, Optional.empty(), true));
      Spending.enforce(problem, budget);
      problem.reduce(RESIDUAL_SHARE);
      double loss = problem.formulation().isCount() ? problem.plainLoss() : problem.loss();
      double tried = size;
      Optional<Double> next = note(tried, initialLoss - loss);
      // A plan that wins everybody does not show how much less would do.
      boolean wonAll =
          problem.formulation().isCount() && loss <= problem.noise() && !movesAll(tried);
      size =
          next.map(step -> wonAll ? bracket.middle().orElse(step) : step)
              .or(bracket::answer)
              .orElse(tried);
      moveTo(size);
      if (isWithin(SCOUTED, size, tried)) {
        break;
      }
    }
    bracket.restart();
    return size;
  }

  /** Tells the bracket of the current plan. One that suffices needs no more than it uses. */
  private Optional<Double> note(double size, double gain) {
    Budget budget = new Budget(norm, gain >= needed ? Math.min(size, used()) : size);
    Double price = BudgetPrice.of(problem, budget);
    double factor = Math.abs(problem.formulation().scale().factor());
    double smooth = gain;
    if (movesAll(size)) {
      // The count still decides whether the plan suffices.
      double covered = needed * Distances.covered(problem, needed);
      smooth =
          gain >= needed ? Math.max(covered, needed) : Math.min(covered, Math.nextDown(needed));
    }
    return bracket.after(
        new BudgetBracket.BudgetTrial(
            budget.size(), smooth, price == null ? null : price * factor));
  }

  /**
   * Whether a count's best plan moves every agent as far as the budget lets it. Even a rough search
   * finds that plan, and its distances tell more than its count.
   */
  private boolean movesAll(double size) {
    Formulation asked = problem.formulation();
    return norm == Double.POSITIVE_INFINITY
        && Double.isFinite(size)
        && asked.isCount()
        && asked.isMonotone();
  }

  /** Makes the current plan a start for another budget. */
  private void moveTo(double size) {
    double used = used();
    if (size < FAR_BELOW * used) {
      problem.assign(PlanView::initial);
    } else if (size < used) {
      Spending.shrink(problem, new Budget(norm, size));
    }
  }

  /**
   * Saves the best plan, which suffices, and returns the action that makes it the answer. A rough
   * search leaves changes that gain nothing. Those are then undone, if the plan still suffices.
   */
  private Runnable answer(boolean rough) {
    Runnable restore = best.save(sufficient);
    return () -> {
      if (keptGain() < needed) {
        restore.run();
      }
      if (rough) {
        best.makeCurrent();
        problem.reduce(RESIDUAL_SHARE);
        DefaultSearch.prune(
            new Search.Assignment(
                problem, new Budget(norm, used()), journal.unrecorded(1), initialLoss));
        best.keep();
      }
      if (keptGain() < needed) {
        restore.run();
      }
    };
  }

  private double keptGain() {
    return initialLoss - loss(journal.keptObjective());
  }

  private double used() {
    return Spending.of(problem, norm).used();
  }

  private double loss(double objective) {
    return problem.formulation().scale().loss(objective);
  }

  private static boolean isWithin(double factor, double one, double other) {
    return one < factor * other && other < factor * one;
  }
}
