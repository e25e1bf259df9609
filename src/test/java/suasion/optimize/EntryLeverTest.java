package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.Instance;
import suasion.Tables;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Vectors;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.model.ArrayOps;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;
import suasion.optimize.budget.SeparableProjection;
import suasion.optimize.budget.Spending;
import suasion.optimize.lever.OpinionLever;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.LeverOutput;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;
import suasion.optimize.progress.Journal;
import suasion.optimize.progress.Observer;
import suasion.optimize.search.DefaultSearch;
import suasion.optimize.search.Search;
import suasion.solve.Solver;
import suasion.solve.SolverVectors;

/** The searches improve a lever on the entries that they have never heard of. */
class EntryLeverTest {
  private static final int AGENTS = 30;
  private static final double REACH = 0.2;
  private static final Instance RING = ring();

  /**
   * Each entry carries a nudge, which adds to the innate opinion of its row's agent. The entries of
   * a row share {@link #REACH} evenly, so under norm 1 this is the opinion lever in other
   * variables.
   */
  private record Nudges() implements Lever {
    private static final Field NUDGE = new Field("nudge", 1).on(Domain.ENTRIES);
    private static final Field ZERO = new Field("no nudge", 1).on(Domain.ENTRIES);
    private static final Field LOWER = new Field("least nudge", 1).on(Domain.ENTRIES);
    private static final Field UPPER = new Field("most nudge", 1).on(Domain.ENTRIES);

    @Override
    public Field field() {
      return NUDGE;
    }

    @Override
    public void prepare(Problem problem) {
      problem.solver().freeOpinions();
      problem.write(UPPER, (now, entry) -> REACH / now.block().degree(now.agent(entry)));
      problem.write(LOWER, (now, entry) -> -now.get(UPPER)[entry]);
    }

    @Override
    public void change(Solver solver, Step write) {
      Step addUp =
          (block, vectors, totals) -> {
            int[] start = block.listens().start();
            for (int i = block.from(); i < block.to(); i++) {
              vectors.get(SolverVectors.INNATE)[i] =
                  block.agents().opinion()[i]
                      + Arrays.stream(vectors.get(NUDGE), start[i], start[i + 1]).sum();
            }
          };
      solver.change(addUp.after(write));
    }

    @Override
    public double span(OpinionRange range) {
      return range.width();
    }

    @Override
    public Bounds bounds(Block block, Vectors vectors) {
      return new Bounds(vectors.get(ZERO), vectors.get(LOWER), vectors.get(UPPER), null);
    }

    @Override
    public double push(PlanView now, int entry) {
      return now.opinions().resistance(now.agent(entry));
    }

    @Override
    public Projection projection(
        Problem problem, Budget budget, long resolution, double priceGuess) {
      return new SeparableProjection(problem, budget, resolution, priceGuess);
    }

    @Override
    public boolean isLinear() {
      return true;
    }

    @Override
    public boolean isMonotone() {
      return false;
    }

    @Override
    public LeverOutput output() {
      return new OpinionLever().output();
    }
  }

  @ParameterizedTest
  @CsvSource({"LOCAL, mean", "LOCAL, polarization", "LOCAL, disagreement", "SPARK, polarization"})
  void aConvexLossReachesTheOptimumOfTheSameProblemOnTheAgents(
      EngineKind engine, String objective) {
    double[] opinions = RING.agents().opinion();
    Instance bounded =
        RING.with(
            Map.of(
                OptionalColumn.OPINION_LOWER, ArrayOps.doubles(AGENTS, i -> opinions[i] - REACH),
                OptionalColumn.OPINION_UPPER, ArrayOps.doubles(AGENTS, i -> opinions[i] + REACH)));
    Trial onAgents = Trial.run(bounded, 1, 1, "lever=opinion", "objective=" + objective);

    assertThat(gain(engine, new Budget(1, 1), "objective=" + objective))
        .isCloseTo(onAgents.improvement(), within(0.01 * onAgents.improvement()));
  }

  @Test
  void aCountOfChangesTakesTheEntriesThatMoveTheMeanMost() {
    double[] influence = Trial.run(RING, 1, 0).influence();
    double[] worths =
        IntStream.range(0, 2 * RING.edges().length)
            .map(entry -> (int) RING.edges()[entry / 2][entry % 2])
            .mapToDouble(agent -> influence[agent] * REACH / (agent % 15 < 5 ? 3 : 2))
            .sorted()
            .toArray();

    assertThat(gain(EngineKind.LOCAL, new Budget(0, 7)))
        .isCloseTo(Arrays.stream(worths, worths.length - 7, worths.length).sum(), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 20, support",
    "1, 2, support",
    "0, 9, polarization",
    "1, 1, polarization",
    "2, 0.3, disagreement"
  })
  void everyOtherSearchFindsAFeasibleGain(double norm, double size, String objective) {
    assertThat(
            gain(
                EngineKind.LOCAL,
                new Budget(norm, size),
                "objective=" + objective,
                "goal=maximize"))
        .isGreaterThan(0.01);
  }

  /** Of the default search's plan, which must pass the check that every plan gets. */
  private static double gain(EngineKind engine, Budget budget, String... options) {
    PlanSettings settings = Trial.settings(budget.norm(), options);
    try (LoadedGraph graph = Tables.of(RING).load(engine, false)) {
      Problem problem =
          Problem.of(
              graph.engine(),
              RING.setting(),
              settings.range(),
              settings.tolerance(),
              settings.create(settings.objective()),
              new Nudges(),
              settings.goal());
      Measurement before = measured(problem);
      Journal journal = new Journal(problem, settings, Observer.NONE);
      journal.open(before.value());
      double loss = problem.formulation().scale().loss(before.value());
      assertThat(new DefaultSearch().run(new Search.Assignment(problem, budget, journal, loss)))
          .isEqualTo(StopReason.CONVERGED);
      Spending.enforce(problem, budget);
      Measurement after = measured(problem);
      PlanCheck.require(problem, budget, before, after);
      return Math.abs(after.value() - before.value());
    }
  }

  private static Measurement measured(Problem problem) {
    return problem.measurement(problem.prove(problem.tolerance()).errorBound());
  }

  /** A ring in which agents 0 to 4 also know those opposite. */
  private static Instance ring() {
    double[][] edges =
        IntStream.range(0, AGENTS + 5)
            .mapToObj(
                i -> new double[] {i % AGENTS, (i + (i < AGENTS ? 1 : AGENTS / 2)) % AGENTS, 1})
            .toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(1);
    return Instance.of(
        edges,
        random.doubles(AGENTS, 0.25, 0.75).toArray(),
        random.doubles(AGENTS, 0.2, 0.8).toArray(),
        false);
  }
}
