package suasion.optimize;

import suasion.block.Agents;
import suasion.engine.Field;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.SolverVectors;

/**
 * Tries the current plan on {@link AgentDraw}s. The plan's changes are added to what was drawn, and
 * the gain is measured against the same draw without them.
 */
final class ResistanceDraws {
  private static final Field PLANNED_RESISTANCE = new Field("planned resistance", 1);
  private static final Field PLANNED_OPINION = new Field("planned opinion", 1);

  private ResistanceDraws() {}

  /** Leaves the plan as it was, to be solved again. */
  static DrawnImprovement run(Problem problem, int draws, long seed, double tolerance) {
    long uncertain =
        (long)
            problem.sumOverAgents(
                (now, i) -> AgentDraw.hasInterval(now.block().agents(), i) ? 1 : 0);
    if (problem.sumOverAgents(
            (now, i) -> AgentDraw.cell(now.block().agents(), i, OptionalColumn.DRAW_SD, 0))
        > 0) {
      problem.solver().freeOpinions();
    }
    problem.write(PLANNED_RESISTANCE, (now, i) -> now.opinions().resistance(i));
    problem.write(PLANNED_OPINION, (now, i) -> now.opinions().innate(i));
    OpinionRange range = problem.range();
    boolean rewires = problem.formulation().lever().movesWeights();
    Field network = problem.perVariable("planned network");
    if (rewires) {
      problem.store(network);
    }
    double[] gains = new double[draws];
    for (int draw = 0; draw < draws; draw++) {
      AgentDraw people = AgentDraw.of(seed, draw, range);
      if (rewires) {
        problem.assign(PlanView::initial);
      }
      set(
          problem,
          (now, i) -> people.resistance(now.block(), i),
          (now, i) -> people.opinion(now.block(), i, now.opinions().resistance(i)));
      problem.solver().prove(tolerance);
      double before = problem.objective();
      if (rewires) {
        problem.restore(network);
        set(
            problem,
            (now, i) -> people.resistance(now.block(), i),
            (now, i) -> now.opinions().innate(i));
      } else {
        set(problem, ResistanceDraws::changedResistance, (now, i) -> changedOpinion(now, i, range));
      }
      problem.solver().prove(tolerance);
      gains[draw] = problem.formulation().scale().gain(before, problem.objective());
    }
    set(
        problem,
        (now, i) -> now.get(PLANNED_RESISTANCE)[i],
        (now, i) -> now.get(PLANNED_OPINION)[i]);
    return DrawnImprovement.of(gains, uncertain);
  }

  private static void set(Problem problem, PlanRule resistance, PlanRule opinion) {
    problem.solver().change(problem.writing(SolverVectors.RESISTANCE, resistance));
    if (problem.solver().sides().ownOpinions()) {
      problem.solver().change(problem.writing(SolverVectors.INNATE, opinion));
    }
  }

  private static double changedResistance(PlanView now, int agent) {
    Agents agents = now.block().agents();
    return changed(
        now.opinions().resistance(agent),
        now.get(PLANNED_RESISTANCE)[agent] - agents.initial()[agent],
        agents.lower()[agent],
        agents.upper()[agent]);
  }

  private static double changedOpinion(PlanView now, int agent, OpinionRange range) {
    Agents agents = now.block().agents();
    return changed(
        now.opinions().innate(agent),
        now.get(PLANNED_OPINION)[agent] - agents.opinion()[agent],
        AgentDraw.cell(agents, agent, OptionalColumn.OPINION_LOWER, range.low()),
        AgentDraw.cell(agents, agent, OptionalColumn.OPINION_UPPER, range.high()));
  }

  /** The drawn value plus the planned change, which stops at the agent's bounds. */
  private static double changed(double drawn, double change, double lower, double upper) {
    return Math.max(Math.min(drawn, lower), Math.min(Math.max(drawn, upper), drawn + change));
  }
}
