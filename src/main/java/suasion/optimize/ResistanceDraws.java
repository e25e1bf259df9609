package suasion.optimize;

import java.util.SplittableRandom;
import suasion.block.Agents;
import suasion.engine.Field;
import suasion.model.AgentBatch;
import suasion.model.Hashes;
import suasion.model.OptionalColumn;
import suasion.optimize.objective.AgentRule;
import suasion.optimize.objective.PlanView;
import suasion.optimize.objective.Problem;
import suasion.solve.SolverVectors;

/**
 * Tries the current plan on resistances drawn from the agents' 90% intervals. A draw is normal,
 * with the interval's ends as its 5th and 95th percentiles, and is clipped to what a resistance can
 * be. It depends on the seed and the agent's id alone, so every engine draws the same.
 */
final class ResistanceDraws {
  private static final Field PLANNED_RESISTANCE = new Field("planned resistance", 1);
  private static final Field PLANNED_OPINION = new Field("planned opinion", 1);

  /** The 95th percentile of the standard normal distribution. */
  private static final double END = 1.6448536269514722;

  private ResistanceDraws() {}

  /** Leaves the plan as it was, to be solved again. */
  static DrawnImprovement run(Problem problem, int draws, long seed, double tolerance) {
    long uncertain = (long) problem.sum((now, i) -> hasInterval(now, i) ? 1 : 0);
    problem.write(PLANNED_RESISTANCE, (now, i) -> now.opinions().resistance(i));
    problem.write(PLANNED_OPINION, (now, i) -> now.opinions().innate(i));
    AgentRule planned = (now, i) -> now.get(PLANNED_OPINION)[i];
    double[] gains = new double[draws];
    for (int draw = 0; draw < draws; draw++) {
      long key = Hashes.combine(seed, draw);
      set(problem, (now, i) -> drawn(now, i, key), (now, i) -> now.block().agents().opinion()[i]);
      problem.solver().prove(tolerance);
      double before = problem.objective();
      set(problem, ResistanceDraws::changed, planned);
      problem.solver().prove(tolerance);
      gains[draw] =
          Math.signum(problem.formulation().scale().factor()) * (before - problem.objective());
    }
    set(problem, (now, i) -> now.get(PLANNED_RESISTANCE)[i], planned);
    return DrawnImprovement.of(gains, uncertain);
  }

  private static void set(Problem problem, AgentRule resistance, AgentRule opinion) {
    problem.solver().change(problem.writing(SolverVectors.RESISTANCE, resistance));
    if (problem.solver().sides().ownOpinions()) {
      problem.solver().change(problem.writing(SolverVectors.INNATE, opinion));
    }
  }

  private static double drawn(PlanView now, int agent, long key) {
    Agents agents = now.block().agents();
    double given = agents.initial()[agent];
    double low = end(now, agent, OptionalColumn.RESISTANCE_LOW);
    double high = end(now, agent, OptionalColumn.RESISTANCE_HIGH);
    if (agents.inverseStrength()[agent] == 0 || !hasInterval(now, agent)) {
      return given;
    }
    low = Double.isNaN(low) ? given : low;
    high = Double.isNaN(high) ? given : high;
    double normal =
        new SplittableRandom(Hashes.combine(key, now.block().ids().key(agent))).nextGaussian();
    double least = low > 0 ? Math.min(low, AgentBatch.DEFAULT_LOWER) : AgentBatch.DEFAULT_LOWER;
    return Math.max(least, Math.min(1, (low + high + normal / END * (high - low)) / 2));
  }

  /** The drawn resistance plus the planned change, which stops at the agent's bounds. */
  private static double changed(PlanView now, int agent) {
    Agents agents = now.block().agents();
    double drawn = now.opinions().resistance(agent);
    double moved = drawn + (now.get(PLANNED_RESISTANCE)[agent] - agents.initial()[agent]);
    return Math.max(
        Math.min(drawn, agents.lower()[agent]),
        Math.min(Math.max(drawn, agents.upper()[agent]), moved));
  }

  private static boolean hasInterval(PlanView now, int agent) {
    return !Double.isNaN(end(now, agent, OptionalColumn.RESISTANCE_LOW))
        || !Double.isNaN(end(now, agent, OptionalColumn.RESISTANCE_HIGH));
  }

  private static double end(PlanView now, int agent, OptionalColumn column) {
    double[] ends = now.block().agents().optional(column);
    return ends == null ? Double.NaN : ends[agent];
  }
}
