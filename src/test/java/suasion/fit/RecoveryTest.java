package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.fit.Simulation.Design;

/** The estimates against the true values of simulated people. */
class RecoveryTest {
  @ParameterizedTest(
      name = "{0} topics of {1} rounds, chance {2}, noise {3}, shock {4}, inertia {5}")
  @CsvSource({
    "3, 4, 1, 0.01, 0, 0",
    "3, 4, 1, 0.1, 0, 0",
    "3, 4, 1, 0, 0.05, 0",
    "3, 8, 0.5, 0.03, 0, 0.6",
    "1, 12, 1, 0.05, 0, 0"
  })
  void nineIntervalsInTenHoldTheTruth(
      int topics, int rounds, double chance, double noise, double shock, double inertia) {
    Simulation people = Simulation.random(1000, inertia, 1);
    Study.FittedColumns answer =
        Study.of(people, new Design(topics, rounds, chance, noise, shock)).fit();
    assertThat(answer.coverage(people.resistance)).isBetween(0.85, 0.96);
    Evidence.CommonTraits crowd = answer.evidence().traits();
    assertThat(Math.hypot(crowd.noise(), crowd.shock()))
        .isCloseTo(noise + shock, within(0.1 * (noise + shock)));
    assertThat(crowd.noise() > crowd.shock()).isEqualTo(noise > shock);
    assertThat(crowd.resistanceSpread()).isCloseTo(Math.sqrt(1.0 / 12), within(0.03));
    assertThat(crowd.inertia()).isCloseTo(inertia / 2, within(0.05));
  }

  @ParameterizedTest(name = "{0} topics of {1} rounds, chance {2}, inertia {3}")
  @CsvSource({"3, 4, 1, 0", "1, 4, 1, 0", "3, 2, 1, 0", "4, 10, 0.7, 0.7"})
  void withoutNoiseTheTrueValuesComeBack(int topics, int rounds, double chance, double inertia) {
    Simulation people = Simulation.random(300, inertia, 2);
    Study.FittedColumns answer = Study.of(people, new Design(topics, rounds, chance, 0, 0)).fit();
    assertThat(answer.column("resistance")).containsExactly(people.resistance, within(1e-4));
    assertThat(answer.column("inertia")).containsExactly(people.inertia, within(1e-4));
    assertThat(answer.column("opinion")).containsExactly(people.innate, within(1e-4));
  }

  @Test
  void peopleWhoAreAlikeAreFoundToBeAlike() {
    Simulation people = Simulation.random(500, 0, 3);
    Arrays.fill(people.resistance, 0.3);
    Study.FittedColumns answer = Study.of(people, new Design(3, 4, 1, 0, 0.05)).fit();
    assertThat(answer.evidence().traits().resistanceSpread()).isLessThan(0.03);
    assertThat(answer.column("resistance")).containsExactly(people.resistance, within(0.07));
    assertThat(answer.evidence().verdict()).isEqualTo(FitVerdict.ALIKE);
  }

  @Test
  void aGainThatInertiaMakesIsNotPutDownToResistances() {
    Simulation people = Simulation.random(300, 0, 6);
    Design design = new Design(3, 4, 1, 0, 0.02);
    Evidence varied = Study.of(people, design).fit().evidence();
    assertThat(varied.verdict()).isEqualTo(FitVerdict.SOUND);
    assertThat(varied.traits().tellsAgentsApart()).isTrue();
    assertThat(varied.heldOut().orElseThrow().gainsMostlyByInertia()).isFalse();
    Arrays.fill(people.resistance, 0.3);
    Arrays.fill(people.inertia, 0.6);
    Evidence slow = Study.of(people, design).fit().evidence();
    assertThat(slow.traits().tellsAgentsApart()).isFalse();
    assertThat(slow.heldOut().orElseThrow().gainsMostlyByInertia()).isTrue();
  }

  @Test
  void opinionsThatWanderAtRandomAreNotToPlanOn() {
    Simulation people = Simulation.random(300, 0, 4);
    Arrays.fill(people.inertia, 1);
    Study.FittedColumns answer = Study.of(people, new Design(3, 4, 1, 0, 0.02)).fit();
    assertThat(answer.evidence().verdict()).isEqualTo(FitVerdict.NO_INFLUENCE);
  }

  @Test
  void aSilentAgentGetsThePopulationsValuesAndAWideInterval() {
    Simulation people = Simulation.random(300, 0, 5);
    Arrays.setAll(people.resistance, i -> 0.7 + 0.2 * people.resistance[i]);
    Study study = Study.of(people, new Design(3, 4, 1, 0.01, 0));
    study.rows.removeIf(row -> row.id().equals("299"));
    Study.FittedColumns answer = study.fit();
    assertThat(answer.column("observations")).startsWith(12).endsWith(0);
    assertThat(answer.column("resistance")[299]).isCloseTo(0.8, within(0.02));
    assertThat(answer.column("opinion")[299]).isCloseTo(0.5, within(0.05));
    assertThat(answer.column("resistance_high")[299] - answer.column("resistance_low")[299])
        .isGreaterThan(0.8);
    assertThat(answer.evidence().warnings())
        .anyMatch(text -> text.contains("1 of the 300 agents (1 never spoke)"));
  }
}
