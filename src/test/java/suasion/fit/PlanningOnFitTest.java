package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.Instance;
import suasion.Suasion;
import suasion.Tables;
import suasion.model.AgentBatch;

/** Simulated people on ca-GrQc, seen on 3 topics for 4 rounds. It prints the manual's figures. */
@Tag("long")
class PlanningOnFitTest {
  @ParameterizedTest
  @CsvSource({"0.01, 0.9", "0.05, 0.9", "0.1, 0.75", "0.2, 0.5"})
  void aPlanOnFittedValuesKeepsMostOfTheImprovement(double noise, double least) {
    Instance graph = Instance.shared("ca-grqc", false);
    double[] truth = graph.agents().resistance();
    Simulation people = new Simulation(graph.edges(), truth, 0, 1);
    Study.FittedColumns fit = Study.of(people, new Simulation.Design(3, 4, 1, noise, 0)).fit();
    double covered = fit.coverage(truth);
    assertThat(covered).isBetween(0.85, 0.95);
    for (double budget : new double[] {200, 1000}) {
      double best = improvement(people, people.innate, truth, budget);
      double kept =
          improvement(people, fit.column("opinion"), fit.column("resistance"), budget) / best;
      double guessed =
          improvement(people, fit.column("opinion"), Instance.filled(truth.length, 0.5), budget)
              / best;
      System.out.printf(
          Locale.ROOT,
          "noise %.2f: %.3f covered; budget %.0f keeps %.3f, and a guess of 0.5 %.3f%n",
          noise,
          covered,
          budget,
          kept,
          guessed);
      assertThat(kept).isGreaterThan(budget <= 200 ? least : guessed);
    }
  }

  /** What the changes that are planned on the believed values do to the true people. */
  private static double improvement(
      Simulation people, double[] opinion, double[] resistance, double budget) {
    double[] planned =
        Tables.column(
            Tables.of(Instance.of(people.edges, opinion, resistance, false))
                .optimize()
                .budget(budget)
                .execute()
                .agents(),
            "resistance_after");
    double[] changed = new double[planned.length];
    Arrays.setAll(
        changed,
        i ->
            Math.max(
                AgentBatch.DEFAULT_LOWER,
                Math.min(
                    AgentBatch.DEFAULT_UPPER, people.resistance[i] + planned[i] - resistance[i])));
    return objective(people, people.resistance) - objective(people, changed);
  }

  private static double objective(Simulation people, double[] resistance) {
    Tables tables = Tables.of(Instance.of(people.edges, people.innate, resistance, false));
    return Suasion.evaluate(tables.edges(), tables.agents()).execute().summary().objectiveBefore();
  }
}
