package suasion.optimize.objective;

import java.util.stream.IntStream;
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
 * A smooth count. An agent at a distance d on the wrong side is kept by (reach / (ψ + reach))⁴,
 * where ψ is d with its corner rounded off on the right side. So nothing is gained by pushing an
 * agent far past the threshold, and the agents that are won end clear of it. Far ones are never
 * forgotten, but draw little of the budget.
 *
 * @param side 1 if the wrong side is above the threshold, and -1 if below
 * @param corner the width of the rounding
 */
record Ramp(double threshold, double side, double reach, double corner) implements Objective {
  private enum Subtotal implements Total {
    SMOOTH
  }

  @Override
  public Curvature curvature() {
    return Curvature.RISING;
  }

  @Override
  public void measure(PlanView now, double opinionError, Totals totals) {
    Sum sum = new Sum();
    for (int i = now.block().from(); i < now.block().to(); i++) {
      sum.add(now.audience(i) * count(now.opinions().equilibrium(i)));
    }
    totals.add(Subtotal.SMOOTH, sum.value());
  }

  @Override
  public Measurement measurement(Problem problem, Totals totals, double opinionError) {
    return new Measurement(
        totals.sum(Subtotal.SMOOTH), problem.graph().audience() * 4 * opinionError / reach);
  }

  @Override
  public double value(GatheredGraph graph, double[] audience, double[] z, double opinionError) {
    return IntStream.range(0, z.length).mapToDouble(i -> audience[i] * count(z[i])).sum();
  }

  @Override
  public LossScale scale(Problem problem, Goal goal) {
    return new Support(threshold).scale(problem, goal);
  }

  @Override
  public PlanRule slope(Problem problem, Loan loan) {
    return (now, i) -> now.audience(i) * steepness(distance(now, i));
  }

  @Override
  public double ownRemainder(PlanView now, int agent, double shift) {
    return now.audience(agent) * remainder(now.opinions().equilibrium(agent), shift);
  }

  @Override
  public double remainder(double opinion, double shift) {
    double d = side * (opinion - threshold);
    return side * (lost(d + side * shift) - lost(d)) - steepness(d) * shift;
  }

  @Override
  public double stiffness(PlanView now, int agent) {
    double d = distance(now, agent);
    // The full bend would stop a step at the corner. A quarter of it lets agents cross.
    return now.audience(agent)
        * steepness(Math.max(0, d))
        / (4 * (d > 0 ? d + corner : Math.max(corner, -d)));
  }

  /** How far an agent with this opinion counts as support, from 0 to 1. */
  private double count(double opinion) {
    double lost = lost(side * (opinion - threshold));
    return side > 0 ? lost : 1 - lost;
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
