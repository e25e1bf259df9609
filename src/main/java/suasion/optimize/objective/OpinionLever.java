package suasion.optimize.objective;

import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Vectors;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;
import suasion.solve.Opinions;
import suasion.solve.SolverVectors;

/** Changes innate opinions, within the range or the agents' own bounds. */
public record OpinionLever() implements Lever {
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
    return new Bounds(block.agents().opinion(), vectors.get(LOWER), vectors.get(UPPER));
  }

  @Override
  public double push(Opinions opinions, int agent) {
    return opinions.resistance(agent);
  }

  @Override
  public double resistance(Opinions opinions, int agent, double value) {
    return opinions.resistance(agent);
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
