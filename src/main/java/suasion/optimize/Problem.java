package suasion.optimize;

import suasion.engine.Engine;
import suasion.engine.Sum;
import suasion.engine.Vectors;
import suasion.model.Block;
import suasion.solve.Fields;
import suasion.solve.Opinions;
import suasion.solve.Proof;
import suasion.solve.Solver;

/**
 * What every method works on.
 *
 * @param tolerance the proved error of final opinions, on the user's scale
 */
record Problem(Engine engine, Solver solver, Aim aim, double tolerance) {

  /** Solves at least as tightly as the tolerance, and as an error on the scale [0, 1]. */
  Proof solveTo(double error) {
    return solver.prove(Math.min(tolerance, aim.stretch(error)));
  }

  /** The loss, corrected by vᵀr: its error is the product of the two solves' errors. */
  double loss() {
    Aim toward = aim;
    return engine
        .aggregate((block, vectors, totals) -> totals.add(0, loss(toward, block, vectors)))
        .sum(0);
  }

  /** One block's part of {@link #loss()}. */
  static double loss(Aim aim, Block block, Vectors vectors) {
    Opinions opinions = new Opinions(block, vectors);
    double[] alpha = vectors.read(Fields.RESISTANCE);
    Sum sum = new Sum();
    for (int i = block.from(); i < block.to(); i++) {
      sum.add(
          block.agents().audience(i) * aim.opinion(opinions.equilibrium(i))
              + aim.factor() * opinions.adjoint(i) * opinions.residual(i, alpha[i]));
    }
    return sum.value();
  }

  /** Gives each agent the resistance that a rule chooses. */
  void assign(AgentRule rule) {
    solver.change(rule.into(Fields.RESISTANCE));
  }
}
