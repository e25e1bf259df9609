package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import suasion.Instance;
import suasion.engine.Field;
import suasion.engine.local.LocalEngine;
import suasion.model.AgentBatch;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.GradientStep;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;

class ProjectionTest {
  private static final Field POINT = new Field("point", 1);

  @Provide
  Arbitrary<Double> norms() {
    return Arbitraries.of(1.0, 1.01, 1.5, 2.0, 3.0, 40.0);
  }

  /** A path, so that every agent listens to someone, with costs and fixed agents. */
  private static Instance instance(long seed, int size) {
    return new Instance(
        IntStream.range(1, size).mapToObj(i -> new double[] {i - 1, i, 1}).toArray(double[][]::new),
        Instance.random(seed, size, false, true).agents(),
        false);
  }

  private static double[] project(
      Instance instance, double[] point, Budget budget, long resolution) {
    try (LocalEngine engine = instance.engine(3)) {
      Problem problem = Trial.problem(engine, instance);
      problem.write(POINT, (now, i) -> point[(int) now.block().ids().key(i)]);
      problem.projection(budget, resolution, 1).apply(new GradientStep(POINT), null);
      return Instance.plan(engine);
    }
  }

  private static double[] point(long seed, int size, int magnitude) {
    return new SplittableRandom(seed)
        .doubles(size, -1, 1)
        .map(x -> 0.5 + x * Math.pow(10, magnitude))
        .toArray();
  }

  /** Each agent's condition allows an interval of multipliers; one must lie in them all. */
  @Property(seed = "1", tries = 400)
  void meetsTheOptimalityConditions(
      @ForAll long seed,
      @ForAll("norms") double norm,
      @ForAll @IntRange(min = 2, max = 80) int size,
      @ForAll @IntRange(min = -1, max = 2) int magnitude,
      @ForAll @IntRange(min = -6, max = 4) int budgetExponent) {
    Instance instance = instance(seed, size);
    AgentBatch agents = instance.agents();
    double[] point = point(seed, size, magnitude);
    double budget = Math.pow(2, budgetExponent);
    double[] plan = project(instance, point, new Budget(norm, budget), Projection.EXACT);
    assertThat(instance.withinBounds(plan)).isTrue();
    assertThat(instance.used(plan, norm)).isLessThanOrEqualTo(budget * (1 + 1e-11));
    double least = 0;
    double most = instance.used(plan, norm) < budget * (1 - 1e-8) ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double wanted = point[i] - agents.resistance()[i];
      double change = (plan[i] - agents.resistance()[i]) * Math.signum(wanted);
      double room =
          wanted > 0
              ? agents.upper()[i] - agents.resistance()[i]
              : agents.resistance()[i] - agents.lower()[i];
      assertThat(change).isGreaterThanOrEqualTo(0);
      double slack = 1e-7;
      if (change + slack < room) {
        least =
            Math.max(
                least,
                (Math.abs(wanted) - change - slack)
                    / (agents.cost()[i] * Math.pow((change + slack) / budget, norm - 1)));
      }
      if (change > slack) {
        most =
            Math.min(
                most,
                (Math.abs(wanted) - change + slack)
                    / (agents.cost()[i] * Math.pow((change - slack) / budget, norm - 1)));
      }
    }
    assertThat(least).isLessThanOrEqualTo(most);
  }

  @Property(seed = "2", tries = 100)
  void aCoarseBracketIsFeasibleAndAlmostAsNear(@ForAll long seed, @ForAll("norms") double norm) {
    Instance instance = instance(seed, 200);
    double[] point = point(seed, 200, 0);
    Budget budget = new Budget(norm, 0.3 * Math.pow(200, 1 / norm));
    double[] coarse = project(instance, point, budget, Projection.COARSE);
    assertThat(instance.used(coarse, norm)).isLessThanOrEqualTo(budget.size());
    assertThat(squaredDistance(coarse, point))
        .isCloseTo(
            squaredDistance(project(instance, point, budget, Projection.EXACT), point),
            withinPercentage(0.001));
  }

  @Test
  void theLargestChangeNormClips() {
    Instance instance = instance(3, 50);
    AgentBatch agents = instance.agents();
    double[] point = point(3, 50, 0);
    double[] expected =
        IntStream.range(0, 50)
            .mapToDouble(
                i ->
                    Math.min(
                        Math.min(
                            agents.upper()[i], agents.resistance()[i] + 0.1 / agents.cost()[i]),
                        Math.max(
                            point[i],
                            Math.max(
                                agents.lower()[i],
                                agents.resistance()[i] - 0.1 / agents.cost()[i]))))
            .toArray();
    assertThat(
            project(instance, point, new Budget(Double.POSITIVE_INFINITY, 0.1), Projection.EXACT))
        .containsExactly(expected, within(1e-15));
  }

  private static double squaredDistance(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> Math.pow(one[i] - other[i], 2)).sum();
  }
}
