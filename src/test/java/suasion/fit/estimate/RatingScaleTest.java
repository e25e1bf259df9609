package suasion.fit.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatingScaleTest {
  @ParameterizedTest
  @CsvSource({
    "0 1, 2",
    "0 0.25 0.5 0.75 1, 5",
    "0 0.17 0.33 0.5 0.67 0.83 1, 7",
    "0.1 0.3 0.5 0.7 0.9, 5",
    "0.3 0.4 0.6, 11",
    "0 0.3 0.77 1, 0",
    "0.5, 0"
  })
  void evenlySpacedAnswersAreAScale(String used, int points) {
    double[] values = Arrays.stream(used.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[] answers = new double[200];
    Arrays.setAll(answers, i -> values[i % values.length]);
    assertThat(RatingScale.of(answers).points()).isEqualTo(points);
  }

  @Test
  void aFewMeansOfTwoAnswersDoNotHideTheScale() {
    double[] answers = new double[200];
    Arrays.setAll(answers, i -> i < 6 ? 0.375 : i % 5 / 4.0);
    assertThat(RatingScale.of(answers).points()).isEqualTo(5);
  }

  @Test
  void neitherMeasurementsNorAHandfulOfAnswersAreAScale() {
    assertThat(RatingScale.of(new SplittableRandom(1).doubles(1000).toArray()).points()).isZero();
    assertThat(RatingScale.of(new double[] {0.2, 0.4, 0.6, 0.4}).points()).isZero();
  }

  @Test
  void aSureOpinionIsRoundedAndAnUnsureOneIsNot() {
    RatingScale tenths = new RatingScale(0.1, 0);
    assertThat(tenths.expectedAnswer(0.52, 1e8)).isCloseTo(0.5, within(1e-6));
    assertThat(tenths.expectedAnswer(0.52, 100)).isCloseTo(0.52, within(1e-4));
  }
}
