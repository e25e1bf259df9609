package suasion.solve;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import suasion.block.Block;
import suasion.engine.Engine;
import suasion.engine.Vectors;
import suasion.model.EdgeBatch;

/**
 * Solves a tiny problem exactly on the driver. It rescues solves on which BiCG breaks down and the
 * dynamics are slow, such as a directed cycle of very open agents.
 */
final class DirectSolve {
  static final int MOST_AGENTS = 500;

  /** One agent's row of both systems: t, and the right sides. */
  private record Equation(String id, double t, double innate, double audience)
      implements Serializable {}

  /** A block's equations and its share of the edges, which need not be those of its own rows. */
  private record BlockEquations(List<Equation> equations, EdgeBatch edges, boolean symmetric)
      implements Serializable {}

  private DirectSolve() {}

  /** Queues a step that writes the exact solution. Its image is then out of date. */
  static void run(Engine engine, RightSides sides) {
    List<BlockEquations> parts = engine.collect((block, vectors) -> part(block, vectors, sides));
    List<Equation> equations =
        parts.stream()
            .flatMap(part -> part.equations.stream())
            .sorted(Comparator.comparing(Equation::id))
            .toList();
    int size = equations.size();
    List<String> ids = equations.stream().map(Equation::id).toList();
    double[][] m = new double[size][size];
    double[][] transposed = new double[size][size];
    parts.forEach(part -> addWeights(part, ids, m));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        m[i][j] = (i == j ? 1 : 0) - equations.get(i).t() * m[i][j];
        transposed[j][i] = m[i][j];
      }
    }
    double[] z = DenseLu.solve(m, equations.stream().mapToDouble(Equation::innate).toArray());
    double[] x =
        DenseLu.solve(transposed, equations.stream().mapToDouble(Equation::audience).toArray());
    Arrays.setAll(x, i -> equations.get(i).t() * x[i]);
    engine.defer(
        (block, vectors, totals) -> {
          double[] solution = vectors.get(SolverVectors.SOLUTION);
          for (int i = block.from(); i < block.to(); i++) {
            int row = Collections.binarySearch(ids, block.ids().text(i));
            solution[2 * i] = z[row];
            solution[2 * i + 1] = x[row];
          }
        });
  }

  private static void addWeights(BlockEquations part, List<String> ids, double[][] weights) {
    for (int row = 0; row < part.edges.size(); row++) {
      int listener = Collections.binarySearch(ids, part.edges.sources().text(row));
      int speaker = Collections.binarySearch(ids, part.edges.targets().text(row));
      weights[listener][speaker] = part.edges.weight(row);
      if (part.symmetric) {
        weights[speaker][listener] = part.edges.weight(row);
      }
    }
  }

  private static BlockEquations part(Block block, Vectors vectors, RightSides sides) {
    Opinions now = new Opinions(block, vectors, sides);
    List<Equation> equations = new ArrayList<>();
    for (int i = block.from(); i < block.to(); i++) {
      double innate = now.resistance(i) * now.innate(i);
      equations.add(new Equation(block.ids().text(i), now.openness(i), innate, now.weight(i)));
    }
    return new BlockEquations(equations, block.edges(), block.symmetric());
  }
}
