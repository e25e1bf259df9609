package suasion.optimize.search;

import suasion.engine.Field;
import suasion.optimize.budget.Selection;
import suasion.optimize.budget.Spending;
import suasion.optimize.objective.AgentRule;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;

/**
 * The end of a {@link BatchSwap} under a curved objective, where gains are only estimated to a few
 * percent. It tries each of the closest rivals in place of the agent that is missed least, and lets
 * solves decide.
 */
final class CloseCalls {
  /** A rival's estimated worth is at least this share of the weakest changed agent's. */
  private static final double CLOSE = 0.9;

  private static final int CALLS = 4;
  private static final double BASE_SHARE = 0.1;
  private static final double RESIDUAL_SHARE = 0.03;

  /** A rival's worth, negated once it has been tried; 0 for the other agents. */
  private static final Field RIVALS = new Field("rivals", 1);

  /** The plan without the agent that is missed least, and with every rival. */
  private static final Field OFFERS = new Field("offers", 1);

  private CloseCalls() {}

  /** Returns false if a limit cut it short. */
  static boolean settle(Search.Assignment task, AgentRule better, AgentRule worth) {
    Problem problem = task.problem();
    AgentRule weakness =
        (now, i) -> now.changed(i) ? 1 / Math.max(Double.MIN_NORMAL, worth.of(now, i)) : 0;
    double weakest = 1 / problem.max(weakness);
    problem.write(
        RIVALS,
        (now, i) -> !now.changed(i) && worth.of(now, i) > CLOSE * weakest ? worth.of(now, i) : 0);
    AgentRule rivals = (now, i) -> now.get(RIVALS)[i];
    if (problem.max(rivals) == 0) {
      return true;
    }
    problem.reduce(BASE_SHARE);
    double loss = problem.loss();
    problem.store(Problem.BASE);
    Selection.Chosen leaving = new Selection(problem, weakness, PlanView::cost).best();
    problem.write(
        OFFERS,
        (now, i) ->
            leaving.has(now, i)
                ? now.initial(i)
                : rivals.of(now, i) > 0 ? better.of(now, i) : now.value(i));
    for (int call = 0; call < CALLS && !task.tracker().exhausted(); call++) {
      Selection untried = new Selection(problem, rivals, PlanView::cost);
      if (untried.isEmpty()) {
        break;
      }
      Selection.Chosen rival = untried.best();
      problem.assign(
          (now, i) ->
              rivals.of(now, i) == 0 || rival.has(now, i) ? now.get(OFFERS)[i] : now.initial(i));
      problem.write(RIVALS, (now, i) -> (rival.has(now, i) ? -1 : 1) * rivals.of(now, i));
      if (task.budget().allows(Spending.of(problem, 0).used())) {
        problem.reduce(RESIDUAL_SHARE);
        double swapped = problem.loss();
        if (swapped < loss) {
          loss = swapped;
          problem.store(Problem.BASE);
          task.tracker().record(loss, 0);
        }
      }
    }
    problem.restore(Problem.BASE);
    return !task.tracker().exhausted();
  }
}
