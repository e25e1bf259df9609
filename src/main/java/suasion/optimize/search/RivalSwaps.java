package suasion.optimize.search;

import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/**
 * The end of a {@link BatchSwap} under a curved objective, where gains are only estimated to a few
 * percent. A <i>rival</i> is an unchanged variable that seems worth nearly as much as the weakest
 * change, or more. This tries the best rivals in place of that change, and lets solves decide.
 */
final class RivalSwaps {
  /** A rival's estimated worth is at least this share of the weakest change's. */
  private static final double CLOSE = 0.9;

  private static final int TRIES = 4;
  private static final double BASE_SHARE = 0.1;
  private static final double RESIDUAL_SHARE = 0.03;

  private RivalSwaps() {}

  /** Returns false if a limit cut it short. */
  static boolean run(Search.Assignment task, PlanRule better, PlanRule worth) {
    Problem problem = task.problem();
    PlanRule weakness =
        (now, i) -> now.changed(i) ? 1 / Math.max(Double.MIN_NORMAL, worth.of(now, i)) : 0;
    double weakest = 1 / problem.max(weakness);
    // A rival's worth, negated once it has been tried; 0 for the other variables.
    Field worths = problem.perVariable("rivals");
    problem.write(
        worths,
        (now, i) -> !now.changed(i) && worth.of(now, i) > CLOSE * weakest ? worth.of(now, i) : 0);
    PlanRule rivals = (now, i) -> now.get(worths)[i];
    if (problem.max(rivals) == 0) {
      return true;
    }
    problem.reduce(BASE_SHARE);
    double loss = problem.loss();
    // The plan without its weakest change, and with every rival.
    Field offers = problem.perVariable("offers");
    try (Selection changes = new Selection(problem, weakness, PlanView::cost)) {
      PlanRule withRivals = (now, i) -> rivals.of(now, i) > 0 ? better.of(now, i) : now.value(i);
      problem.write(offers, changes.best().either(PlanView::initial, withRivals));
    }
    PlanRule offer = (now, i) -> now.get(offers)[i];
    PlanRule noRival = (now, i) -> rivals.of(now, i) == 0 ? offer.of(now, i) : now.initial(i);
    try (Loan loan = problem.engine().loan("the swaps of rivals")) {
      Field base = problem.storeBase(loan);
      for (int tries = 0; tries < TRIES && !task.tracker().exhausted(); tries++) {
        try (Selection untried = new Selection(problem, rivals, PlanView::cost)) {
          if (untried.isEmpty()) {
            break;
          }
          problem.assign(untried.best().either(offer, noRival));
          problem.write(worths, untried.best().either((now, i) -> -rivals.of(now, i), rivals));
        }
        if (task.budget().allows(Spending.of(problem, 0).used())) {
          problem.reduce(RESIDUAL_SHARE);
          double swapped = problem.loss();
          if (swapped < loss) {
            loss = swapped;
            problem.store(base);
            task.tracker().record(loss, 0);
          }
        }
      }
      problem.restore(base);
    }
    return !task.tracker().exhausted();
  }
}
