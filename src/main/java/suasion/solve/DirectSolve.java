package suasion.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import suasion.block.Links;
import suasion.engine.Engine;

/**
 * Solves a tiny problem exactly on the driver. It rescues solves on which BiCG breaks down and the
 * dynamics are slow, such as a directed cycle of very open agents.
 */
final class DirectSolve {
  static final int MOST_AGENTS = 500;

  /** One agent's row of both systems: t, and the right sides. */
  private record Equation(double t, double innate, double audience) implements Serializable {}

  private DirectSolve() {}

  /** Queues a step that writes the exact solution. Its image is then out of date. */
  static void run(Engine engine, RightSides sides) {
    GatheredGraph graph = GatheredGraph.of(engine);
    List<Equation> equations =
        graph.gather(
            engine,
            (block, vectors) -> {
              Opinions now = new Opinions(block, vectors, sides);
              return i ->
                  new Equation(now.openness(i), now.resistance(i) * now.innate(i), now.slope(i));
            });
    int size = graph.size();
    Links links = graph.listens();
    double[][] m = new double[size][size];
    double[][] transposed = new double[size][size];
    for (int i = 0; i < size; i++) {
      m[i][i] = 1;
      transposed[i][i] = 1;
      for (int entry = links.begin(i); entry < links.end(i); entry++) {
        int j = links.column()[entry];
        m[i][j] -= equations.get(i).t() * links.weight(entry);
        transposed[j][i] = m[i][j];
      }
    }
    double[] z = DenseLu.solve(m, equations.stream().mapToDouble(Equation::innate).toArray());
    double[] x =
        DenseLu.solve(transposed, equations.stream().mapToDouble(Equation::audience).toArray());
    Arrays.setAll(x, i -> equations.get(i).t() * x[i]);
    engine.defer(graph.scatter(SolverVectors.SOLUTION, z, x));
  }
}
