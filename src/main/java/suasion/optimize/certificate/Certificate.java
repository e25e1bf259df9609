package suasion.optimize.certificate;

import java.util.Optional;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.BudgetBound;
import suasion.optimize.problem.Formulation;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.PolicyIteration;
import suasion.solve.Magnitudes;
import suasion.solve.Proof;

/**
 * A proved bound that no feasible plan passes, where the shape of the problem gives one.
 *
 * <ul>
 *   <li>A convex loss lies above its tangent, whose best plan is known.
 *   <li>For a monotone objective, no plan passes the optimum within the bounds alone.
 *   <li>For a linear one, the lever may have a {@link BudgetBound}, which brings the budget into
 *       that.
 * </ul>
 */
public final class Certificate {
  /** A bound on the objective, and the share of the improvement that it allows which a plan has. */
  public record Verdict(double bound, double share) {}

  private final Problem problem;
  private final LossScale scale;
  private final Measurement before;
  private final Optional<BudgetBound> budgetBound;

  /** The current solution must be at the initial values, with this proof. */
  public Certificate(Problem problem, Proof proof, Measurement before) {
    this.problem = problem;
    this.scale = problem.formulation().scale();
    this.before = before;
    this.budgetBound =
        needsFloor() && problem.formulation().isLinear()
            ? problem.formulation().lever().budgetBound(problem, proof)
            : Optional.empty();
  }

  public static boolean isOffered(Formulation formulation) {
    return formulation.isConvex() || formulation.isMonotone();
  }

  /** Whether {@link #judge} uses a {@link #floor}. */
  public boolean needsFloor() {
    return !problem.formulation().isConvex();
  }

  /**
   * Moves the plan to the optimum within a box, and returns the loss that no plan in the box
   * passes. If z - c is at most its image under the dynamics for both bounds of every agent, it is
   * at most every equilibrium.
   */
  public double floor(Budget box, Tracker tracker) {
    // Agents that no audience hears must be at their best too, as the proof covers every opinion.
    Problem linear = problem.linear();
    PolicyIteration.switchAll(linear, box, tracker);
    linear.prove(problem.tolerance());
    Magnitudes magnitudes = problem.solver().scale();
    double sign = Math.signum(scale.factor());
    double error =
        problem.max(
            (now, i) -> {
              double most = 0;
              for (int end = 0; end < 2; end++) {
                double value = box.extreme(now, i, end == 1);
                double residual =
                    now.opinions().residual(i, now.opinions().resistance(i))
                        + (value - now.value(i)) * now.push(i);
                most =
                    Math.max(
                        most,
                        (2 * magnitudes.rounding(now.block(), i) - sign * residual)
                            / now.resistance(i, value));
              }
              return most;
            });
    if (box.isUnlimited()) {
      budgetBound.ifPresent(bound -> bound.takeLowest(error));
    }
    double floor = Math.max(0, lowest(problem.measurement(error)));
    problem.followSlope();
    return floor;
  }

  /** Judges the current plan, tightly solved, given a {@link #floor} that holds for its budget. */
  public Verdict judge(Budget budget, Tracker tracker, double floor, Measurement after) {
    double initialLoss = scale.loss(before.value());
    double loss = scale.loss(after.value());
    double bound = floor;
    if (budget.size() == 0) {
      bound = lowest(before);
    } else if (!needsFloor()) {
      bound = Math.max(0, TangentBound.lowestLoss(problem, budget));
    } else if (!budget.isBox() && budgetBound.isPresent()) {
      bound =
          Math.max(
              floor,
              budgetBound
                  .get()
                  .lowestLoss(budget, tracker.unrecorded(1)::exhausted, initialLoss - loss));
    }
    double error =
        Math.abs(scale.factor()) * after.error()
            + Magnitudes.ofSum(problem.graph().agents(), problem.graph().audience());
    if (!(bound <= loss + error)) {
      throw new IllegalStateException(
          "The certificate's bound %s is passed by the plan's own objective %s, so one of them is wrong. This is a defect in Suasion."
              .formatted(scale.objective(bound), after.value()));
    }
    // A bound that lies past the plan only by that error is reported as the plan's own value.
    bound = Math.min(bound, loss);
    double blur = 2 * problem.graph().audience() * problem.tolerance() / problem.range().width();
    boolean nothingToGain =
        loss >= initialLoss && (budget.size() == 0 || initialLoss - bound <= blur);
    return new Verdict(
        scale.objective(bound),
        nothingToGain || loss <= bound
            ? 1
            : Math.max(0, initialLoss - loss) / (initialLoss - bound));
  }

  private double lowest(Measurement measurement) {
    return scale.loss(measurement.value()) - Math.abs(scale.factor()) * measurement.error();
  }
}
