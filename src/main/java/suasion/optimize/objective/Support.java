package suasion.optimize.objective;

import java.util.ArrayList;
import java.util.List;
import suasion.engine.Loan;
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
 * Σ w over the agents whose opinions settle above a threshold. An agent counts only if the error of
 * its opinion cannot put it on the other side.
 */
public record Support(double threshold) implements Objective {
  /** The slopes that a result reports are those of a logistic curve of this share of the range. */
  private static final double REPORTED_WIDTH = 0.01;

  // Each ramp is steeper than the last. Its corner shrinks faster still, since budget that moves
  // an agent through the corner wins nobody.
  private static final int STAGES = 7;
  private static final double REACH_FACTOR = 0.5;
  private static final double CORNER_FACTOR = 0.3;

  // The first ramp, in units of the mean distance of the agents on the wrong side.
  private static final double FIRST_REACH = 2.4;
  private static final double FIRST_CORNER = 0.7;

  private enum Subtotal implements Total {
    ABOVE,
    UNDECIDED
  }

  @Override
  public Curvature curvature() {
    return Curvature.RISING;
  }

  @Override
  public void measure(PlanView now, double opinionError, Totals totals) {
    Sum above = new Sum();
    double undecided = 0;
    for (int i = now.block().from(); i < now.block().to(); i++) {
      double lead = now.opinions().equilibrium(i) - threshold;
      above.add(lead > opinionError ? now.audience(i) : 0);
      undecided += Math.abs(lead) <= opinionError ? now.audience(i) : 0;
    }
    totals.add(Subtotal.ABOVE, above.value());
    totals.add(Subtotal.UNDECIDED, undecided);
  }

  @Override
  public Measurement measurement(Problem problem, Totals totals, double opinionError) {
    return new Measurement(totals.sum(Subtotal.ABOVE), totals.sum(Subtotal.UNDECIDED));
  }

  @Override
  public double value(GatheredGraph graph, double[] audience, double[] z, double opinionError) {
    double above = 0;
    for (int i = 0; i < z.length; i++) {
      above += z[i] - threshold > opinionError ? audience[i] : 0;
    }
    return above;
  }

  @Override
  public LossScale scale(Problem problem, Goal goal) {
    return goal == Goal.MINIMIZE
        ? new LossScale(1, 0)
        : new LossScale(-1, problem.graph().audience());
  }

  @Override
  public PlanRule slope(Problem problem, Loan loan) {
    double width = REPORTED_WIDTH * problem.range().width();
    return (now, i) -> {
      double odds = Math.exp(-Math.abs(now.opinions().equilibrium(i) - threshold) / width);
      return now.audience(i) * odds / (width * (1 + odds) * (1 + odds));
    };
  }

  @Override
  public PlanRule distance(Problem problem) {
    double side = Math.signum(problem.formulation().scale().factor());
    return (now, i) -> side * (now.opinions().equilibrium(i) - threshold);
  }

  @Override
  public PlanRule fragility(Problem problem) {
    PlanRule distance = distance(problem);
    double finest = problem.tightness();
    return (now, i) -> {
      double margin = -distance.of(now, i);
      return now.audience(i) > 0 && margin > 0 ? 1 / Math.max(margin, finest) : 0;
    };
  }

  @Override
  public List<Objective> approximations(Problem problem) {
    double side = Math.signum(problem.formulation().scale().factor());
    PlanRule distance = distance(problem);
    double typical =
        problem.sumOverAgents((now, i) -> now.audience(i) * Math.max(0, distance.of(now, i)))
            / problem.sumOverAgents((now, i) -> distance.of(now, i) > 0 ? now.audience(i) : 0);
    double unit = typical > 0 ? typical : 0.1 * problem.range().width();
    double reach = FIRST_REACH * unit;
    double corner = FIRST_CORNER * unit;
    List<Objective> stages = new ArrayList<>();
    for (int stage = 0; stage < STAGES; stage++) {
      stages.add(new Ramp(threshold, side, reach, Math.max(corner, 4 * problem.tightness())));
      reach *= REACH_FACTOR;
      corner *= CORNER_FACTOR;
    }
    return stages;
  }
}
