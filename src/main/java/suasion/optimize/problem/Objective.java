package suasion.optimize.problem;

import java.io.Serializable;
import java.util.List;
import suasion.engine.Loan;
import suasion.engine.Totals;
import suasion.model.Goal;
import suasion.solve.GatheredGraph;

/** A function F of the settled opinions z. Its gradient in z is the adjoint's right side. */
public interface Objective extends Serializable {
  /** What a search or a proof may assume of F. */
  enum Curvature {
    /** Linear, with the audience as its gradient. */
    LINEAR,
    /** A convex quadratic, never below zero. */
    QUADRATIC,
    /** Never falls when an opinion rises, but need not be smooth. */
    RISING
  }

  Curvature curvature();

  /** The objectives that this one is the sum of. Each is measured once, whoever uses it. */
  default List<Objective> terms() {
    return List.of(this);
  }

  /**
   * Writes any vectors that it keeps. Each of the {@link #terms} is asked once, before all else.
   */
  default void prepare(Problem problem) {}

  /** Adds one block's sums, for opinions that are each within an error of their limits. */
  void measure(PlanView now, double opinionError, Totals totals);

  /** The value, and the error that follows from that of the opinions. */
  Measurement measurement(Problem problem, Totals totals, double opinionError);

  /** The same value for opinions {@code z} that are all on the driver, in the graph's order. */
  double value(GatheredGraph graph, double[] audience, double[] z, double opinionError);

  /** A scale on which the loss spans about the audience. */
  LossScale scale(Problem problem, Goal goal);

  /** ∂F/∂z at the current solution. Any scratch that the rule reads is borrowed on the loan. */
  PlanRule slope(Problem problem, Loan loan);

  /**
   * What F gains beyond its slope when one agent's opinion shifts. A shift of 1 moves each listener
   * j by tⱼWⱼᵢ, and F bends for them by the sum over j of WᵢⱼWⱼᵢ times {@link #listenerBend}.
   */
  default double ownRemainder(PlanView now, int agent, double shift) {
    return 0;
  }

  /** See {@link #ownRemainder}; t is the listener's (1 - α) / d. */
  default double listenerBend(PlanView now, int agent, double t) {
    return 0;
  }

  /** How often F holds each edge's weight times the square of its gap in opinion. */
  default double edgeShare() {
    return 0;
  }

  /** For F = Σ w φ(z): what φ gains beyond its slope when an opinion shifts. */
  default double remainder(double opinion, double shift) {
    return 0;
  }

  /** For a count: the shift that would win each agent. It is negative for those who are won. */
  default PlanRule distance(Problem problem) {
    return (now, i) -> 0;
  }

  /** For a count: one over the shift that would lose each agent who is won; 0 for the others. */
  default PlanRule fragility(Problem problem) {
    return (now, i) -> 0;
  }

  /** How sharply the loss may bend as the agent's opinion moves. It scales the agent's steps. */
  default double stiffness(PlanView now, int agent) {
    return 2 * ownRemainder(now, agent, 1);
  }

  /** For an objective that is not smooth: seven smooth ones that come ever closer to it. */
  default List<Objective> approximations(Problem problem) {
    return List.of();
  }
}
