package suasion.optimize.objective;

import java.util.ArrayList;
import java.util.List;
import suasion.engine.Sum;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.model.Goal;

/**
 * Σ w over the agents whose opinions settle above a threshold. An agent counts only if the error of
 * its opinion cannot put it on the other side.
 */
public record Support(double threshold) implements Objective {
  /** The slopes that a result reports are those of a logistic curve of this share of the range. */
  private static final double REPORTED_WIDTH = 0.01;

  // Each ramp is steeper than the last. Its corner shrinks faster still, since budget that moves
  // an agent through the corner wins nobody.
  private static final int STAGES = 5;
  private static final double REACH_FACTOR = 0.5;
  private static final double CORNER_FACTOR = 0.3;

  // The first ramp, in units of the mean distance of the agents on the wrong side.
  private static final double FIRST_REACH = 2.4;
  private static final double FIRST_CORNER = 0.7;

  private enum Subtotal implements Total {
    ABOVE,
    UNDECIDED,
    SMOOTH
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
  public LossScale scale(Problem problem, Goal goal) {
    return goal == Goal.MINIMIZE
        ? new LossScale(1, 0)
        : new LossScale(-1, problem.graph().audience());
  }

  @Override
  public AgentRule slope(Problem problem) {
    double width = REPORTED_WIDTH * problem.range().width();
    return (now, i) -> {
      double odds = Math.exp(-Math.abs(now.opinions().equilibrium(i) - threshold) / width);
      return now.audience(i) * odds / (width * (1 + odds) * (1 + odds));
    };
  }

  @Override
  public List<Objective> approximations(Problem problem) {
    double side = Math.signum(problem.formulation().scale().factor());
    AgentRule distance =
        (now, i) -> Math.max(0, side * (now.opinions().equilibrium(i) - threshold));
    double typical =
        problem.sum((now, i) -> now.audience(i) * distance.of(now, i))
            / problem.sum((now, i) -> distance.of(now, i) > 0 ? now.audience(i) : 0);
    double unit = typical > 0 ? typical : 0.1 * problem.range().width();
    double reach = FIRST_REACH * unit;
    double corner = FIRST_CORNER * unit;
    List<Objective> stages = new ArrayList<>();
    for (int stage = 0; stage < STAGES; stage++) {
      stages.add(new Ramp(threshold, side, reach, Math.max(corner, 4 * problem.tolerance())));
      reach *= REACH_FACTOR;
      corner *= CORNER_FACTOR;
    }
    return stages;
  }

  /**
   * A smooth count. An agent at a distance d on the wrong side is kept by (reach / (ψ + reach))⁴,
   * where ψ is d with its corner rounded off on the right side. So nothing is gained by pushing an
   * agent far past the threshold, and the agents that are won end clear of it. Far ones are never
   * forgotten, but draw little of the budget.
   *
   * @param side 1 if the wrong side is above the threshold, and -1 if below
   * @param corner the width of the rounding
   */
  record Ramp(double threshold, double side, double reach, double corner) implements Objective {
    @Override
    public Curvature curvature() {
      return Curvature.RISING;
    }

    @Override
    public void measure(PlanView now, double opinionError, Totals totals) {
      Sum sum = new Sum();
      for (int i = now.block().from(); i < now.block().to(); i++) {
        double lost = lost(distance(now, i));
        sum.add(now.audience(i) * (side > 0 ? lost : 1 - lost));
      }
      totals.add(Subtotal.SMOOTH, sum.value());
    }

    @Override
    public Measurement measurement(Problem problem, Totals totals, double opinionError) {
      return new Measurement(
          totals.sum(Subtotal.SMOOTH), problem.graph().audience() * 4 * opinionError / reach);
    }

    @Override
    public LossScale scale(Problem problem, Goal goal) {
      return new Support(threshold).scale(problem, goal);
    }

    @Override
    public AgentRule slope(Problem problem) {
      return (now, i) -> now.audience(i) * steepness(distance(now, i));
    }

    @Override
    public double ownRemainder(PlanView now, int agent, double shift) {
      double d = distance(now, agent);
      return now.audience(agent)
          * (side * (lost(d + side * shift) - lost(d)) - steepness(d) * shift);
    }

    @Override
    public double stiffness(PlanView now, int agent) {
      double d = distance(now, agent);
      // The full bend would stop a step at the corner. A quarter of it lets agents cross.
      return now.audience(agent)
          * steepness(Math.max(0, d))
          / (4 * (d > 0 ? d + corner : Math.max(corner, -d)));
    }

    private double distance(PlanView now, int agent) {
      return side * (now.opinions().equilibrium(agent) - threshold);
    }

    private double rounded(double d) {
      double inside = Math.max(0, d + corner);
      return d > 0 ? d + corner / 2 : inside * inside / (2 * corner);
    }

    private double lost(double d) {
      double near = reach / (rounded(d) + reach);
      return 1 - near * near * near * near;
    }

    private double steepness(double d) {
      double near = reach / (rounded(d) + reach);
      double kept = near * near * near * near;
      return Math.max(0, Math.min(1, d / corner + 1)) * 4 * kept * near / reach;
    }
  }
}
