package suasion.optimize.problem;

import java.io.Serializable;
import java.util.Optional;
import java.util.Set;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;
import suasion.solve.Proof;
import suasion.solve.Solver;

/**
 * What a plan changes. A lever has a <i>variable</i> for each index of one domain, and each
 * variable alters the equation of one agent: its own, or that of its entry's row. The searches and
 * the proofs know of a lever only what it says here.
 */
public interface Lever extends Serializable {
  /** The vector of the variables. Checkpoints store it under its name. */
  Field field();

  /** Writes the variables' initial values and any other vectors that the lever keeps. */
  default void prepare(Problem problem) {}

  /** Queues a step that writes the variables, and whatever the solver must take over from them. */
  void change(Solver solver, Step write);

  /** The width of the scale that the variables lie on. */
  double span(OpinionRange range);

  Bounds bounds(Block block, Vectors vectors);

  /** The optional columns of the agents that it reads, which a checkpoint must therefore match. */
  default Set<OptionalColumn> optionalInputs() {
    return Set.of();
  }

  /** Whether the variable can have no effect, so that a stored plan's value is passed over. */
  default boolean ignores(PlanView now, int variable) {
    return false;
  }

  /** How far a unit more of the variable moves its agent's opinion, before anyone responds. */
  double push(PlanView now, int variable);

  /** The objective's slope in the variable. The adjoint gives what a push is worth. */
  default double gradient(PlanView now, int variable) {
    return now.opinions().adjoint(now.agent(variable)) * push(now, variable);
  }

  /** Whether the variable has an effect, of more than the faintest push that is no rounding. */
  default boolean matters(PlanView now, int variable, double faintest) {
    return Math.abs(push(now, variable)) > faintest;
  }

  /**
   * Whether its variables are weights of the matrix. Pushes and gradients then depend on agents of
   * other blocks, and hold only as of the last call of {@link #withGradient}.
   */
  default boolean movesWeights() {
    return false;
  }

  /** Runs a step in a round that first brings the gradient up to the current solution. */
  default Totals withGradient(Problem problem, Step step) {
    return problem.engine().aggregate(step);
  }

  /** Whether a variable may change alone. If not, the variables of a row change together. */
  default boolean isSeparable() {
    return true;
  }

  /** Under norm 0: the most changes that may meet at one agent. */
  default long mostPerAgent() {
    return Long.MAX_VALUE;
  }

  /** Whether the plan breaks a rule of this lever, other than its bounds, in an agent's row. */
  default boolean breaksRule(PlanView now, int agent) {
    return false;
  }

  /** The resistance of the variable's agent, were the variable given this value. */
  default double resistance(PlanView now, int variable, double value) {
    return now.opinions().resistance(now.agent(variable));
  }

  /**
   * Projects onto the plans that the lever and the budget allow.
   *
   * @param resolution see {@link Projection#COARSE}
   * @param priceGuess roughly the loss that a unit of budget saves
   */
  Projection projection(Problem problem, Budget budget, long resolution, double priceGuess);

  /** Whether the equilibrium is linear in the variables, so that a convex loss stays convex. */
  boolean isLinear();

  /**
   * Whether each agent has one variable, and a push on it moves every opinion the same way. Policy
   * iteration then finds the plan within the bounds that is best for all opinions at once.
   */
  boolean isMonotone();

  /**
   * For a monotone lever that is not linear: a bound on a linear loss that counts the budget in.
   * The current solution must be at the initial values, with this proof.
   */
  default Optional<BudgetBound> budgetBound(Problem problem, Proof proof) {
    return Optional.empty();
  }

  /** Whether the published methods are defined for it. */
  default boolean hasBaselines() {
    return false;
  }

  /**
   * Adds to a vector each variable's part in the plan's change of the objective. The adjoint must
   * be that of the objective's secant, from the {@link InitialSolution} to the current one. The
   * default is exact if a push does not depend on the opinions.
   */
  default void addEffects(Problem problem, Field effects) {
    problem.write(effects, (now, i) -> now.get(effects)[i] + gradient(now, i) * now.change(i));
  }

  /** What a result shows of a variable, before the plan or under it. */
  default double shown(PlanView now, int variable, boolean planned) {
    return planned ? now.value(variable) : now.initial(variable);
  }

  LeverOutput output();
}
