package suasion.optimize.lever;

import java.util.Set;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;
import suasion.optimize.OutcomeColumn;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.LeverOutput;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.SolverVectors;

/** Changes innate opinions, within the range or the agents' own bounds. */
public record OpinionLever() implements AgentLever {
  private static final Field LOWER = new Field("opinion lower", 1);
  private static final Field UPPER = new Field("opinion upper", 1);

  @Override
  public Field field() {
    return SolverVectors.INNATE;
  }

  @Override
  public void prepare(Problem problem) {
    OpinionRange range = problem.range();
    problem.solver().freeOpinions();
    problem.engine().defer(limit(LOWER, OptionalColumn.OPINION_LOWER, range.low()));
    problem.engine().defer(limit(UPPER, OptionalColumn.OPINION_UPPER, range.high()));
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double span(OpinionRange range) {
    return range.width();
  }

  @Override
  public Bounds bounds(Block block, Vectors vectors) {
    Agents agents = block.agents();
    return new Bounds(agents.opinion(), vectors.get(LOWER), vectors.get(UPPER), agents.costs());
  }

  @Override
  public Set<OptionalColumn> optionalInputs() {
    return Set.of(OptionalColumn.OPINION_LOWER, OptionalColumn.OPINION_UPPER);
  }

  @Override
  public double push(PlanView now, int agent) {
    return now.opinions().resistance(agent);
  }

  @Override
  public LeverOutput output() {
    return new LeverOutput(
        "innate opinion", "opinion", OutcomeColumn.OPINION, OutcomeColumn.OPINION_AFTER);
  }

  /** Writes a column's bounds, held between the agent's opinion and that end of the range. */
  private static Step limit(Field field, OptionalColumn column, double end) {
    return (block, vectors, totals) -> {
      double[] given = block.agents().optional(column);
      double[] bounds = vectors.get(field);
      for (int i = block.from(); i < block.to(); i++) {
        double opinion = block.agents().opinion()[i];
        double bound = given == null || Double.isNaN(given[i]) ? end : given[i];
        bounds[i] = Math.max(Math.min(opinion, end), Math.min(Math.max(opinion, end), bound));
      }
    };
  }
}
