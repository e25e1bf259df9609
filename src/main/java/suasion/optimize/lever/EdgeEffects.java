package suasion.optimize.lever;

import suasion.block.Agents;
import suasion.block.Block;
import suasion.block.Weighting;
import suasion.engine.Field;
import suasion.engine.View;
import suasion.optimize.problem.InitialSolution;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/**
 * Splits the effect of changed weights among the edges. With z the opinions before the plan, a
 * change Δ in the weight by which i listens to j moves the objective by
 *
 * <pre>
 *   Δ · worthᵢ · (zⱼ - anchorᵢ)
 * </pre>
 *
 * <p>As a rule the worth is v (1 - α) / d under the plan, and the anchor is what i heard before it.
 * An objective that counts disagreement gains Δ (zᵢ - zⱼ)² too. A link that goes both ways has the
 * effects of both its entries.
 */
final class EdgeEffects {
  /** Each agent's opinion before the plan, its worth and its anchor. */
  private static final Field ENDS =
      Field.message("edge end", Weighting.LISTENS, Weighting.LISTENS, Weighting.LISTENS);

  private EdgeEffects() {}

  /** One sweep. */
  static void add(Problem problem, NetworkLever lever, Field effects) {
    View<PlanView> view = problem.view();
    problem
        .engine()
        .sweep(
            problem.writing(ENDS, EdgeEffects::before, EdgeEffects::worth, EdgeEffects::anchor),
            ENDS,
            (block, vectors, totals) ->
                add(view.of(block, vectors), lever, vectors.exchanged(), vectors.get(effects)));
  }

  private static void add(PlanView now, NetworkLever lever, double[] ends, double[] effects) {
    Block block = now.block();
    double edgeShare = now.formulation().objective().edgeShare() * (block.undirected() ? 0.5 : 1);
    for (int i = now.from(), end = now.to(); i < end; i++) {
      double change = lever.shown(now, i, true) - lever.shown(now, i, false);
      if (change != 0) {
        int listener = 3 * now.agent(i);
        int speaker = 3 * block.listens().column()[lever.entry(block, i)];
        double back = block.symmetric() ? perWeight(ends, speaker, listener, edgeShare) : 0;
        effects[i] += change * (perWeight(ends, listener, speaker, edgeShare) + back);
      }
    }
  }

  private static double perWeight(double[] ends, int listener, int speaker, double edgeShare) {
    double gap = ends[listener] - ends[speaker];
    return ends[listener + 1] * (ends[speaker] - ends[listener + 2]) + edgeShare * gap * gap;
  }

  private static double before(PlanView now, int agent) {
    return now.get(InitialSolution.EQUILIBRIUM)[agent];
  }

  /** One who is left with nobody to listen to is measured by the row that it had. */
  private static double worth(PlanView now, int agent) {
    Agents agents = now.block().agents();
    double openness =
        agents.inverseStrength()[agent] == 0
            ? (1 - agents.stated()[agent]) * now.block().wired().inverseStrength()[agent]
            : now.opinions().openness(agent);
    return now.opinions().adjoint(agent) * openness;
  }

  /** Where the resistance has followed the degree, the old weights keep their full pull. */
  private static double anchor(PlanView now, int agent) {
    Agents agents = now.block().agents();
    if (agents.inverseStrength()[agent] == 0) {
      return agents.opinion()[agent];
    }
    boolean followed = now.opinions().resistance(agent) != agents.stated()[agent];
    return followed ? before(now, agent) : now.get(InitialSolution.HEARD)[agent];
  }
}
