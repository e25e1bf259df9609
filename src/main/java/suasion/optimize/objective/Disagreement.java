package suasion.optimize.objective;

import suasion.block.Links;
import suasion.engine.Loan;
import suasion.engine.MovingWeights;
import suasion.engine.Sum;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.model.Goal;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.GatheredGraph;

/**
 * Σ Wᵢⱼ (zᵢ - zⱼ)² over the edges, an undirected edge once. It needs no pass over them: with c the
 * opinions' distances from a centre and d the strengths, it is Σ c d (z - Pz) on an undirected
 * graph, and on a directed one twice that plus Σ (d_in - d) c². Where the two entries of an
 * undirected edge have come to differ, each counts as half a directed edge.
 */
public record Disagreement(double centre) implements Objective {
  private enum Subtotal implements Total {
    VALUE,
    STRENGTH
  }

  @Override
  public Curvature curvature() {
    return Curvature.QUADRATIC;
  }

  @Override
  public void prepare(Problem problem) {
    if (problem.graph().directed()) {
      try (Loan loan = problem.engine().loan("the in-strengths")) {
        problem.write(MovingWeights.IN_STRENGTH, problem.timesTranspose(loan, (now, i) -> 1));
      }
    }
  }

  @Override
  public void measure(PlanView now, double opinionError, Totals totals) {
    Sum sum = new Sum();
    double strengths = 0;
    for (int i = now.block().from(); i < now.block().to(); i++) {
      double c = now.opinions().equilibrium(i) - centre;
      double own = c * tension(now, i);
      sum.add(
          now.block().symmetric()
              ? own
              : 2 * own + (inStrength(now, i) - strength(now, i)) * c * c);
      strengths += strength(now, i) + inStrength(now, i);
    }
    totals.add(Subtotal.VALUE, share(now) * sum.value());
    totals.add(Subtotal.STRENGTH, strengths);
  }

  @Override
  public Measurement measurement(Problem problem, Totals totals, double opinionError) {
    return Measurement.ofQuadratic(
        problem, totals.sum(Subtotal.VALUE), 2 * totals.sum(Subtotal.STRENGTH), opinionError);
  }

  @Override
  public double value(GatheredGraph graph, double[] audience, double[] z, double opinionError) {
    Links links = graph.listens();
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      for (int entry = links.begin(i); entry < links.end(i); entry++) {
        double gap = z[i] - z[links.column()[entry]];
        sum += links.weight(entry) * gap * gap;
      }
    }
    return graph.symmetric() ? sum / 2 : sum;
  }

  @Override
  public LossScale scale(Problem problem, Goal goal) {
    return LossScale.spanning(
        problem,
        goal,
        problem.sumOverAgents(Disagreement::strength) * Math.pow(problem.range().width() / 2, 2));
  }

  @Override
  public PlanRule slope(Problem problem, Loan loan) {
    if (!problem.graph().directed()) {
      return (now, i) -> 2 * tension(now, i);
    }
    PlanRule distance = (now, i) -> now.opinions().equilibrium(i) - centre;
    PlanRule ofListeners = problem.timesTranspose(loan, distance);
    return (now, i) ->
        2
            * share(now)
            * (tension(now, i) + inStrength(now, i) * distance.of(now, i) - ofListeners.of(now, i));
  }

  @Override
  public double edgeShare() {
    return 1;
  }

  @Override
  public double ownRemainder(PlanView now, int agent, double shift) {
    return share(now) * (strength(now, agent) + inStrength(now, agent)) * shift * shift;
  }

  /** A listener who follows eases its edge to the agent, and strains its others. */
  @Override
  public double listenerBend(PlanView now, int agent, double t) {
    return t * (ownRemainder(now, agent, 1) * t - (now.block().undirected() ? 2 : 4));
  }

  private static double share(PlanView now) {
    return now.block().undirected() && !now.block().symmetric() ? 0.5 : 1;
  }

  /** Σⱼ Wᵢⱼ (zᵢ - zⱼ). */
  private static double tension(PlanView now, int agent) {
    return strength(now, agent) * (now.opinions().equilibrium(agent) - now.opinions().heard(agent));
  }

  private static double strength(PlanView now, int agent) {
    double inverse = now.block().agents().inverseStrength()[agent];
    return inverse == 0 ? 0 : 1 / inverse;
  }

  /** Zero on an undirected graph, whose edges the strength has already counted. */
  private static double inStrength(PlanView now, int agent) {
    return now.block().symmetric() ? 0 : now.get(MovingWeights.IN_STRENGTH)[agent];
  }
}
