package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.Dense;
import suasion.Instance;
import suasion.engine.local.LocalEngine;
import suasion.model.AgentBatch;
import suasion.model.Goal;
import suasion.optimize.certificate.Certificate;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Journal;
import suasion.optimize.progress.Observer;
import suasion.optimize.progress.Tracker;

class CertificateTest {

  @Provide
  Arbitrary<Double> norms() {
    return Arbitraries.of(0.0, 1.0, 1.5, 2.0, 5.0, Double.POSITIVE_INFINITY);
  }

  /**
   * The search tries every corner for norm 0, which is exhaustive. For the other norms it tries a
   * grid of plans, each shrunk onto the budget, and the optimiser's own plan.
   */
  @Property(seed = "1", tries = 250)
  void noFeasiblePlanPassesTheBound(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 4) int size,
      @ForAll boolean directed,
      @ForAll("norms") double norm,
      @ForAll Goal goal,
      @ForAll @IntRange(min = 1, max = 25) int tenths,
      @ForAll boolean loose,
      @ForAll boolean tied) {
    int count = norm == 0 ? size + 2 : size;
    Instance instance =
        tied ? Instance.tied(seed, count, directed) : Instance.random(seed, count, directed, true);
    AgentBatch agents = instance.agents();
    Dense dense = new Dense(instance);
    double budget = tenths / (norm == 0 ? 8.0 : 25.0);
    // A poor plan and loose solves must not make the bound wrong.
    Trial trial =
        Trial.run(
            instance,
            norm,
            budget,
            "certify=true",
            "goal=" + goal,
            "max-iterations=" + (loose ? 0 : 1000),
            "tolerance=" + (loose ? 1e-2 : 1e-6));
    Stream<double[]> plans =
        norm == 0
            ? dense.corners().filter(plan -> instance.used(plan, 0) <= budget)
            : dense
                .plans(
                    i ->
                        DoubleStream.concat(
                                DoubleStream.of(agents.resistance()[i]),
                                IntStream.rangeClosed(0, 5)
                                    .mapToDouble(
                                        k ->
                                            agents.lower()[i]
                                                + k * (agents.upper()[i] - agents.lower()[i]) / 5))
                            .toArray())
                .map(
                    plan ->
                        Instance.shrunk(
                            plan,
                            agents.resistance(),
                            Math.min(1, budget / instance.used(plan, norm))));
    double sign = goal == Goal.MINIMIZE ? 1 : -1;
    double best =
        Stream.concat(
                plans,
                Stream.of(
                    trial.resistances(),
                    Trial.run(instance, norm, budget, "goal=" + goal, "start=best").resistances()))
            .mapToDouble(plan -> sign * dense.objective(plan))
            .min()
            .orElseThrow();
    assertThat(sign * trial.plan().objectiveBound()).isLessThanOrEqualTo(best);
    assertThat(trial.plan().certifiedShare()).isBetween(0.0, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"1, Infinity, 0.999", "Infinity, 0.1, 0.999", "1, 5, 0.6", "2, 1, 0.6", "0, 10, 0.6"})
  void theBoundIsTightEnoughToSaySomething(double norm, double budget, double share) {
    for (boolean directed : new boolean[] {false, true}) {
      Plan plan =
          Trial.run(Instance.random(2, 200, directed, true), norm, budget, "certify=true").plan();
      assertThat(plan.certifiedShare()).isBetween(share, 1.0);
    }
  }

  @Test
  void aBoundThatThePlanPassesIsADefect() {
    Instance instance = Instance.random(2, 20, false, false);
    try (LocalEngine engine = instance.engine(1)) {
      Problem problem = Trial.problem(engine, instance);
      Certificate certificate =
          new Certificate(problem, problem.solveTo(1e-6), new Measurement(10, 2e-5));
      Tracker tracker = new Journal(problem, Trial.settings(1), Observer.NONE);
      assertThat(
              certificate
                  .judge(Budget.unlimited(1), tracker, 5 + 1e-5, new Measurement(5, 2e-5))
                  .bound())
          .isEqualTo(5);
      assertThatThrownBy(
              () ->
                  certificate.judge(Budget.unlimited(1), tracker, 5.001, new Measurement(5, 2e-5)))
          .hasMessageContaining("defect");
    }
  }
}
