package suasion.optimize;

import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.model.Block;
import suasion.optimize.Selection.Chosen;
import suasion.solve.Fields;

/** The paper's three baselines. For the two that use the gradient, an iteration is one agent. */
final class Baselines {
  private static final double RESIDUAL_SHARE = 0.01;
  private static final double FIRST_SOLVE_ERROR = 1e-6;

  private Baselines() {}

  /** Moves the most sensitive agent to its better bound, until the next would pass the budget. */
  static StopReason gradientInit(Problem problem, Budget budget, Tracker tracker) {
    Aim aim = problem.aim();
    problem.solveTo(FIRST_SOLVE_ERROR);
    AgentRule score =
        (now, i) ->
            now.changed(i) || now.betterBound(aim, i) == now.initial(i)
                ? 0
                : Math.abs(aim.gradient(now.opinions(), i));
    while (true) {
      Selection candidates = new Selection(problem.engine(), score, (now, i) -> 0);
      Chosen chosen = candidates.best();
      AgentRule next =
          (now, i) -> chosen.has(now, i) ? now.betterBound(aim, i) : now.resistance()[i];
      if (candidates.isEmpty() || !affordable(problem, budget, next)) {
        return StopReason.CONVERGED;
      }
      if (tracker.exhausted()) {
        return tracker.limit();
      }
      take(problem, next, tracker);
    }
  }

  /**
   * From the unbudgeted optimum, resets the least sensitive agent until the budget holds. Out of
   * time or iterations, it resets the rest in the order of the last gradient.
   */
  static StopReason gradientChan(Problem problem, Budget budget, Tracker tracker) {
    Aim aim = problem.aim();
    problem.solveTo(FIRST_SOLVE_ERROR);
    AgentRule sensitivity = (now, i) -> Math.abs(aim.gradient(now.opinions(), i));
    AgentRule score =
        (now, i) -> now.changed(i) ? Selection.lowestFirst(sensitivity.of(now, i)) : 0;
    while (!affordable(problem, budget, (now, i) -> now.resistance()[i])) {
      if (tracker.exhausted()) {
        keepBest(problem, budget, sensitivity);
        return tracker.limit();
      }
      Chosen chosen = new Selection(problem.engine(), score, (now, i) -> 0).best();
      take(problem, (now, i) -> chosen.has(now, i) ? now.initial(i) : now.resistance()[i], tracker);
    }
    return StopReason.CONVERGED;
  }

  /** From the unbudgeted optimum, resets agents in the order of their column sums of P. */
  static StopReason columnSum(Problem problem, Budget budget) {
    Step spread =
        (block, vectors, totals) -> {
          double[] pair = vectors.write(Fields.DIRECTION);
          for (int i = block.from(); i < block.to(); i++) {
            pair[2 * i] = 0;
            pair[2 * i + 1] = block.agents().inverseStrength()[i];
          }
        };
    problem.engine().sweep(spread, Fields.DIRECTION, Baselines::multiply);
    keepBest(problem, budget, (now, i) -> now.read(Fields.PRODUCT)[2 * i + 1]);
    return StopReason.CONVERGED;
  }

  /** Resets changed agents, lowest score first, until the budget holds. */
  static void keepBest(Problem problem, Budget budget, AgentRule score) {
    AgentRule ranked =
        (now, i) -> now.changed(i) ? Math.max(Double.MIN_NORMAL, score.of(now, i)) : 0;
    Chosen kept = new Selection(problem.engine(), ranked, (now, i) -> now.spend(budget, i)).upTo(1);
    problem.assign((now, i) -> kept.has(now, i) ? now.resistance()[i] : now.initial(i));
  }

  /** The second half of a sweep that only multiplies, into {@link Fields#PRODUCT}. */
  static void multiply(Block block, Vectors vectors, Totals unused) {
    block.multiply(vectors.exchanged(), vectors.write(Fields.PRODUCT), block.from(), block.to());
  }

  private static boolean affordable(Problem problem, Budget budget, AgentRule plan) {
    AgentRule spend =
        (now, i) -> budget.spend(plan.of(now, i) - now.initial(i), now.agents().cost(i));
    return problem.engine().aggregate(spend.total()).sum(0) <= 1 + 1e-13;
  }

  private static void take(Problem problem, AgentRule plan, Tracker tracker) {
    problem.assign(plan);
    problem.solver().reduce(RESIDUAL_SHARE);
    tracker.record(problem.loss(), 0);
  }
}
