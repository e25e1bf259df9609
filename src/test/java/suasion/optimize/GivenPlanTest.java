package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import suasion.Dense;
import suasion.Instance;
import suasion.engine.View;
import suasion.engine.local.LocalEngine;
import suasion.model.OptionalColumn;
import suasion.optimize.progress.Observer;
import suasion.options.Option;

class GivenPlanTest {
  private static final double NAN = Double.NaN;

  private static Planner.Given give(
      LocalEngine engine, Planner planner, double[] resistances, double[] opinions) {
    engine.defer(
        (block, vectors, totals) -> {
          for (int i = block.from(); i < block.to(); i++) {
            vectors.get(Planner.GIVEN_RESISTANCE)[i] = resistances[(int) block.ids().key(i)];
            vectors.get(Planner.GIVEN_OPINION)[i] = opinions[(int) block.ids().key(i)];
          }
        });
    return planner.given();
  }

  @ParameterizedTest
  @EnumSource(ObjectiveKind.class)
  void aPlanOfBothLeversIsHeldWithinItsBoundsAndMeasured(ObjectiveKind kind) {
    Instance instance =
        Instance.of(
            new double[][] {{0, 1, 1}, {1, 2, 2}, {2, 0, 1}, {2, 3, 1}},
            new double[] {0.1, 0.6, 0.9, 0.3},
            Instance.filled(4, 0.5),
            true);
    try (LocalEngine engine = instance.engine(2)) {
      Planner planner =
          new Planner(
              engine,
              instance.setting(),
              Trial.settings(1, "objective=" + Option.spell(kind)),
              Observer.NONE);
      Planner.Given given =
          give(engine, planner, new double[] {0.2, NAN, 7, 0.5}, new double[] {NAN, -1, NAN, 0.8});
      assertThat(given.plan().objective())
          .isCloseTo(
              new Dense(instance)
                  .objective(
                      kind, new double[] {0.2, 0.5, 0.999, 0.5}, new double[] {0.1, 0, 0.9, 0.8}),
              within(1e-5));
      assertThat(given.plan().budgetUsed()).isCloseTo(0.3 + 0.499, within(1e-12));
      assertThat(
              List.of(
                  given.resistancesOutOfBounds(),
                  given.opinionsOutOfBounds(),
                  given.changedByOtherLever()))
          .containsExactly(1L, 1L, 2L);
    }
  }

  /** Agent 0 hears only agent 1, who holds 0: z₀ = α s₀, so lowering s₀ from 1 to 0 gains α. */
  @Test
  void theGainsOfDrawsFollowTheInterval() {
    Instance instance =
        Instance.of(new double[][] {{0, 1, 1}}, new double[] {1, 0}, new double[] {0.5, 0.5}, true)
            .with(
                Map.of(
                    OptionalColumn.RESISTANCE_LOW,
                    new double[] {0.3, NAN},
                    OptionalColumn.RESISTANCE_HIGH,
                    new double[] {0.6, NAN}));
    DrawnImprovement drawn = draw(instance, 1, "opinion", 1, 2000);
    assertThat(drawn.agentsWithInterval()).isOne();
    assertThat(new double[] {drawn.low(), drawn.median(), drawn.high()})
        .containsExactly(new double[] {0.3, 0.45, 0.6}, within(0.015));
    // A planned change of -0.1 in α gains 0.1 wherever α was drawn.
    drawn = draw(instance, 1, "resistance", 0.1, 20);
    assertThat(new double[] {drawn.min(), drawn.max()})
        .containsExactly(new double[] {0.1, 0.1}, within(1e-5));
  }

  /** Agent 1 listens to nobody, so no interval can move the opinion that it passes on. */
  @Test
  void drawsLeaveAnAgentWhoListensToNobodyAsItIs() {
    Instance instance =
        Instance.of(new double[][] {{0, 1, 1}}, new double[] {0, 1}, new double[] {0.5, 0.5}, true)
            .with(
                Map.of(
                    OptionalColumn.RESISTANCE_LOW,
                    new double[] {NAN, 0.1},
                    OptionalColumn.RESISTANCE_HIGH,
                    new double[] {NAN, 0.9}));
    DrawnImprovement drawn = draw(instance, 1, "opinion", 1, 20);
    assertThat(new double[] {drawn.min(), drawn.max()})
        .containsExactly(new double[] {1.5, 1.5}, within(1e-5));
  }

  @Test
  void drawsDoNotDependOnTheBlocks() {
    Instance instance =
        Instance.random(1, 40, false, false)
            .with(
                Map.of(
                    OptionalColumn.RESISTANCE_LOW,
                    Instance.filled(40, 0.001),
                    OptionalColumn.RESISTANCE_HIGH,
                    Instance.filled(40, 1)));
    DrawnImprovement drawn = draw(instance, 1, "resistance", 3, 5);
    assertThat(drawn.max() - drawn.min()).isGreaterThan(0.01);
    assertThat(draw(instance, 5, "resistance", 3, 5).mean()).isCloseTo(drawn.mean(), within(1e-4));
  }

  private static DrawnImprovement draw(
      Instance instance, int slices, String lever, double budget, int draws) {
    try (LocalEngine engine = instance.engine(slices)) {
      Planner planner =
          new Planner(
              engine, instance.setting(), Trial.settings(1, "lever=" + lever), Observer.NONE);
      planner.plan(budget, Method.DEFAULT, Start.INITIAL);
      View<IntToDoubleFunction> settled = Trial.column(planner, OutcomeColumn.EQUILIBRIUM_AFTER);
      double[] planned = Instance.read(engine, settled);
      DrawnImprovement drawn = planner.draws(draws, 1);
      assertThat(Instance.read(engine, settled))
          .as("the plan is back")
          .containsExactly(planned, within(2e-6));
      return drawn;
    }
  }
}
