package suasion.optimize.lever;

import java.util.Optional;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.optimize.OutcomeColumn;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.BudgetBound;
import suasion.optimize.problem.InitialSolution;
import suasion.optimize.problem.LeverOutput;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.Proof;
import suasion.solve.SolverVectors;

/** Changes how firmly agents hold to their innate opinions. */
public record ResistanceLever() implements AgentLever {
  @Override
  public Field field() {
    return SolverVectors.RESISTANCE;
  }

  @Override
  public boolean isLinear() {
    return false;
  }

  @Override
  public double span(OpinionRange range) {
    return 1;
  }

  @Override
  public Bounds bounds(Block block, Vectors vectors) {
    Agents agents = block.agents();
    return new Bounds(agents.initial(), agents.lower(), agents.upper(), agents.costs());
  }

  /** An agent who listens to nobody keeps its innate opinion whatever its resistance. */
  @Override
  public boolean ignores(PlanView now, int agent) {
    return now.block().agents().inverseStrength()[agent] == 0;
  }

  @Override
  public double push(PlanView now, int agent) {
    return now.opinions().pull(agent);
  }

  @Override
  public double resistance(PlanView now, int agent, double value) {
    return value;
  }

  @Override
  public void addEffects(Problem problem, Field effects) {
    problem.write(
        effects,
        (now, i) -> {
          double pull = now.block().agents().opinion()[i] - now.get(InitialSolution.HEARD)[i];
          return now.get(effects)[i] + now.opinions().adjoint(i) * now.change(i) * pull;
        });
  }

  @Override
  public Optional<BudgetBound> budgetBound(Problem problem, Proof proof) {
    return Optional.of(new LagrangianBound(problem, proof));
  }

  @Override
  public boolean hasBaselines() {
    return true;
  }

  @Override
  public LeverOutput output() {
    return new LeverOutput(
        "resistance",
        "resistance",
        OutcomeColumn.RESISTANCE_BEFORE,
        OutcomeColumn.RESISTANCE_AFTER);
  }
}
