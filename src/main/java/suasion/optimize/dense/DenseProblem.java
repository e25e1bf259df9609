package suasion.optimize.dense;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import suasion.block.Weighting;
import suasion.engine.View;
import suasion.model.ArrayOps;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Formulation;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.GatheredGraph;

/** What stays fixed of a problem that has been brought to the driver, and a meter of the work. */
final class DenseProblem {
  /** What updates of the inverse may leave wrong in an opinion, as a share of the range. */
  private static final double DRIFT = 1e-12;

  /** What rounding may hide in a sum of squares, as a share of the most that it can be. */
  private static final double ROUNDING = 4e-16;

  final GatheredGraph graph;
  final Formulation formulation;
  final Budget budget;
  final Bounds bounds;

  /** The variables, the resistances and the innate opinions of the engine's plan. */
  final double[] values;

  final double[] resistances;

  final double[] opinions;

  /** The multiplications so far, roughly. */
  long work;

  private final double[] audience;
  private final double[] inverseStrength;
  private final double allAudience;
  private final double opinionError;

  private record DenseAgent(
      double value,
      double resistance,
      double opinion,
      double initial,
      double lower,
      double upper,
      double cost,
      double audience)
      implements Serializable {}

  DenseProblem(Problem problem, Budget budget) {
    this.graph = GatheredGraph.of(problem.engine());
    this.formulation = problem.formulation();
    this.budget = budget;
    View<PlanView> view = problem.view();
    List<DenseAgent> agents =
        graph.gather(
            problem.engine(),
            (block, vectors) -> {
              PlanView now = view.of(block, vectors);
              return i ->
                  new DenseAgent(
                      now.value(i),
                      now.opinions().resistance(i),
                      now.opinions().innate(i),
                      now.initial(i),
                      now.bounds().lower()[i],
                      now.bounds().upper()[i],
                      now.cost(i),
                      now.audience(i));
            });
    this.bounds =
        new Bounds(
            column(agents, DenseAgent::initial),
            column(agents, DenseAgent::lower),
            column(agents, DenseAgent::upper),
            column(agents, DenseAgent::cost));
    this.values = column(agents, DenseAgent::value);
    this.resistances = column(agents, DenseAgent::resistance);
    this.opinions = column(agents, DenseAgent::opinion);
    this.audience = column(agents, DenseAgent::audience);
    this.allAudience = problem.graph().audience();
    double[] ones = ArrayOps.doubles(size(), i -> 1);
    this.inverseStrength =
        ArrayOps.doubles(size(), i -> degree(i) == 0 ? 0 : 1 / rowTimes(i, ones));
    this.opinionError = problem.countingError();
  }

  int size() {
    return graph.size();
  }

  int degree(int agent) {
    return graph.listens().end(agent) - graph.listens().begin(agent);
  }

  /** (Px)ᵢ: the mean of a vector over those whom an agent hears, or 0 if it hears nobody. */
  double heard(int agent, double[] x) {
    return inverseStrength[agent] * rowTimes(agent, x);
  }

  double loss(double[] z) {
    work += size() + (formulation.isMonotone() ? 0 : graph.listens().column().length);
    return formulation
        .scale()
        .loss(formulation.objective().value(graph, audience, z, opinionError));
  }

  /** The least fall from this loss that counts as a gain. A quadratic is flat where it is small. */
  double noise(double loss) {
    return formulation.isMonotone()
        ? DRIFT * allAudience
        : DRIFT * Math.sqrt(allAudience * Math.abs(loss)) + ROUNDING * allAudience;
  }

  /** The share of the budget that an agent takes with this value. */
  double spend(int agent, double value) {
    return budget.spend(value - bounds.initial()[agent], bounds.cost(agent));
  }

  /** How far an agent can go with a share of the budget. */
  double extreme(int agent, double share, boolean upward) {
    return budget.extreme(bounds, agent, bounds.cost(agent) / Math.max(0, share), upward);
  }

  private double rowTimes(int agent, double[] x) {
    return Weighting.LISTENS.sum(graph.listens(), graph.listens(), agent, x, 1, 0);
  }

  private static double[] column(List<DenseAgent> agents, ToDoubleFunction<DenseAgent> value) {
    return agents.stream().mapToDouble(value).toArray();
  }
}
