package suasion.optimize.certificate;

import suasion.optimize.budget.TangentPlan;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;
import suasion.solve.Magnitudes;

/**
 * The Frank-Wolfe bound of a loss that is convex in the variables, written here for innate
 * opinions. It holds for any computed z and v. With g the slope at z, r the residual of z and ρ = g
 * - Mᵀv, another plan s′ has
 *
 * <pre>
 *   F(z′) ≥ F(z) + gᵀ(z′ - z) = F(z) + vᵀr + (α∘v)ᵀ(s′ - s) + ρᵀ(z′ - z)
 * </pre>
 */
final class TangentBound {
  private TangentBound() {}

  /** The current solution must have a proof, so that its products with the matrix are fresh. */
  static double lowestLoss(Problem problem, Budget budget) {
    double reach = problem.range().width() + problem.solver().proof().orElseThrow().errorBound();
    double size = 4 * (problem.solver().scale().opinion() + reach);
    long agents = problem.graph().agents();
    problem.followSlope();
    PlanRule rho = (now, i) -> now.opinions().adjointResidual(i);
    PlanRule most = (now, i) -> size * (Math.abs(now.opinions().adjoint(i)) + rho.of(now, i));
    PlanRule error = (now, i) -> reach * rho.of(now, i) + Magnitudes.ofSum(agents, most.of(now, i));
    double unknown = problem.measurement(0).error() + problem.sumOverAgents(error);
    return problem.loss()
        - new TangentPlan(problem, budget).mostGain()
        - Math.abs(problem.formulation().scale().factor()) * unknown;
  }
}
