package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Panels as studies have them: on rating scales, settled at the start, and with people missing. */
class PanelTest {
  /** How one fit compares with the truth. */
  private record Outcome(double error, double coverage, double width, Evidence evidence) {
    static Outcome of(Simulation people, String traits, long seed) {
      Study.FittedColumns fit = new Panel(traits).study(people, seed).fit();
      return new Outcome(
          mean(fit.column("resistance")) - mean(people.resistance),
          fit.coverage(people.resistance),
          mean(fit.column("resistance_high")) - mean(fit.column("resistance_low")),
          fit.evidence());
    }

    boolean isHonest() {
      return coverage >= 0.8 || evidence.verdict().advice() == FitVerdict.Advice.DO_NOT_PLAN;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "points=7, 7, false, 0.35",
    "points=5 noise=0.02, 5, false, 0.45",
    "after=100 shock=0.05 waves=5, 0, true, 0.55",
    "late=0.3 noise=0.02, 0, false, 0.25",
    "leaving=0.2 skipping=0.1 never=0.1 noise=0.03, 0, false, 0.4"
  })
  void theMeanIsRightAndTheIntervalsHoldWithoutBeingWide(
      String traits, int points, boolean settled, double widest) {
    Outcome outcome = Outcome.of(Simulation.on("800", 1, 1, 0, 1), traits, 1);
    assertThat(outcome.error()).isBetween(-0.05, 0.05);
    assertThat(outcome.coverage()).isGreaterThan(0.8);
    assertThat(outcome.width()).isLessThan(widest);
    assertThat(outcome.evidence().traits().scalePoints()).isEqualTo(points);
    assertThat(outcome.evidence().traits().settled() > 0.9).isEqualTo(settled);
    assertThat(outcome.evidence().verdict().advice()).isNotEqualTo(FitVerdict.Advice.DO_NOT_PLAN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"points=5 late=0.3", "points=7 after=100 shock=0.05", "after=2 noise=0.05"})
  void harderPanelsKeepTheirCoverageOrAreNotToPlanOn(String traits) {
    assertThat(Outcome.of(Simulation.on("400", 1, 1, 0, 2), traits, 2)).matches(Outcome::isHonest);
  }

  @ParameterizedTest
  @CsvSource({"points=2, YES_OR_NO", "after=100 noise=0.03, NO_INFLUENCE"})
  void whereTheDataTellNothingTheEstimatesAreThePriors(String traits, FitVerdict verdict) {
    Outcome outcome = Outcome.of(Simulation.on("300", 1, 1, 0, 3), traits, 3);
    assertThat(outcome.evidence().verdict()).isEqualTo(verdict);
    assertThat(outcome.evidence().traits().resistance()).isEqualTo(0.5);
    assertThat(outcome.width()).isGreaterThan(0.89);
  }

  @Test
  void withoutNoiseThoseWhoJoinLateGetTheirInnateOpinionsBack() {
    Simulation people = Simulation.on("300", 5, 5, 0, 4);
    double[] fitted = new Panel("late=0.3").study(people, 4).fit().column("opinion");
    Arrays.setAll(fitted, i -> Math.abs(fitted[i] - people.innate[i]));
    assertThat(mean(fitted)).isLessThan(0.002);
  }

  /** It prints the manual's figures. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "points=7, true",
    "points=5 noise=0.02, true",
    "after=200 shock=0.05, true",
    "late=0.3 noise=0.02, true",
    "leaving=0.2 noise=0.03, true",
    "points=11 noise=0.05 waves=6 topics=2, true",
    "points=5 noise=0.02 late=0.3, false",
    "points=7 after=200 shock=0.05, false",
    "after=200 shock=0.05 late=0.3, false",
    "after=2 shock=0.03, false",
    "points=2, false"
  })
  void theTargetsHoldOnOtherGraphsAndPeople(String traits, boolean single) {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics coverages = new DoubleSummaryStatistics();
    int refused = 0;
    boolean honest = true;
    int seed = 100;
    for (String graph : new String[] {"email", "ca-grqc", "1500"}) {
      for (double[] shape : new double[][] {{1, 1}, {2, 5}, {5, 2}, {0.5, 0.5}}) {
        Outcome outcome =
            Outcome.of(Simulation.on(graph, shape[0], shape[1], 0, ++seed), traits, seed);
        errors.accept(outcome.error());
        coverages.accept(outcome.coverage());
        refused += outcome.evidence().verdict().advice() == FitVerdict.Advice.DO_NOT_PLAN ? 1 : 0;
        honest &= outcome.isHonest();
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s: error %+.3f to %+.3f, coverage %.2f to %.2f, %d of 12 not to plan on%n",
        traits,
        errors.getMin(),
        errors.getMax(),
        coverages.getMin(),
        coverages.getMax(),
        refused);
    assertThat(honest).isTrue();
    if (single) {
      assertThat(Math.max(errors.getMax(), -errors.getMin())).isLessThan(0.05);
      assertThat(coverages.getMin()).isGreaterThan(0.8);
    }
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
