package suasion.solve;

import org.jspecify.annotations.Nullable;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.engine.Vectors;

/** The current solution on one block, in the model's terms. */
public final class Opinions {
  private final Agents agents;
  private final double[] innate;
  private final double @Nullable [] slopes;
  private final double[] resistance;
  private final double[] solution;
  private final double[] image;

  public Opinions(Block block, Vectors vectors, RightSides sides) {
    this.innate = sides.innate(block, vectors);
    this.slopes = sides.slopes(block, vectors);
    this.agents = block.agents();
    this.resistance = vectors.get(SolverVectors.RESISTANCE);
    this.solution = vectors.get(SolverVectors.SOLUTION);
    this.image = vectors.get(SolverVectors.IMAGE);
  }

  public double innate(int agent) {
    return innate[agent];
  }

  public double resistance(int agent) {
    return resistance[agent];
  }

  /** z: where the agent's opinion settles. */
  public double equilibrium(int agent) {
    return solution[2 * agent];
  }

  /** Pz: the mean opinion that the agent hears. One who listens to nobody hears itself. */
  public double heard(int agent) {
    double inverse = agents.inverseStrength()[agent];
    return inverse == 0 ? innate[agent] : inverse * image[2 * agent];
  }

  /** s - Pz: how far the innate opinion lies above what the agent hears. */
  public double pull(int agent) {
    return innate[agent] - heard(agent);
  }

  /** v: what the objective gains from a unit push on this agent's opinion. */
  public double adjoint(int agent) {
    return slope(agent) + image[2 * agent + 1];
  }

  /** ∂f/∂α = v (s - Pz). */
  public double sensitivity(int agent) {
    return adjoint(agent) * pull(agent);
  }

  /** t = (1 - α) / d: how far an agent moves for each unit of weighted opinion that it hears. */
  public double openness(int agent) {
    return (1 - resistance[agent]) * agents.inverseStrength()[agent];
  }

  /** w: the agent's entry in the adjoint's right side. */
  double slope(int agent) {
    return RightSides.at(slopes, agent);
  }

  /** The residual U of a lane of the two systems in {@link SolverVectors}. */
  double laneResidual(int agent, int lane) {
    int at = 2 * agent + lane;
    return lane == 0
        ? resistance[agent] * innate[agent] + openness(agent) * image[at] - solution[at]
        : openness(agent) * adjoint(agent) - solution[at];
  }

  /** α s + (1 - α) Pz - z: one step of the dynamics, were the resistance α. */
  public double residual(int agent, double resistance) {
    return resistance * pull(agent) + (heard(agent) - equilibrium(agent));
  }

  /** The size of the agent's part of the adjoint's residual. Their sum is at least ‖w - Mᵀv‖₁. */
  public double adjointResidual(int agent) {
    double inverse = agents.inverseStrength()[agent];
    return inverse == 0
        ? 0
        : Math.abs((1 - resistance[agent]) * adjoint(agent) - solution[2 * agent + 1] / inverse);
  }
}
