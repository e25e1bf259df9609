package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.SharedData;

/** Real opinions. The expected errors are those of plain estimators, computed in NumPy. */
class ObservedDataTest {
  @ParameterizedTest
  @CsvSource({
    "becker2017, 1671, 0.1251, 0.1051, 0.1387, 0.0862, PLAN_WITH_CARE",
    "twitter-delhi, 3411, 0.1060, 0.0770, 0.0769, 0.0769, DO_NOT_PLAN"
  })
  void theModelPredictsBetterThanEveryPlainEstimator(
      String name,
      int moves,
      double nobodyChanges,
      double oneResistance,
      double ownMean,
      double most,
      FitVerdict.Advice advice)
      throws IOException {
    double[][] edges =
        read(name, "edges").stream()
            .map(row -> new double[] {Integer.parseInt(row[0]), Integer.parseInt(row[1]), 1})
            .toArray(double[][]::new);
    Study study =
        new Study(
            1 + (int) Arrays.stream(edges).flatMapToDouble(Arrays::stream).max().orElseThrow(),
            edges);
    for (String[] row : read(name, "observations")) {
      study.say(
          row[0],
          row.length > 3 ? row[1] : "",
          row[row.length - 2],
          Double.parseDouble(row[row.length - 1]));
    }
    Evidence evidence = study.fit().evidence();
    Evidence.HeldOutErrors check = evidence.heldOut().orElseThrow();
    assertThat(check.moves()).isEqualTo(moves);
    assertThat(check.nobodyChanges()).isCloseTo(nobodyChanges, within(1e-4));
    assertThat(check.oneResistance()).isCloseTo(oneResistance, within(1e-4));
    assertThat(check.model()).isLessThan(most);
    assertThat(check.ownMean()).isCloseTo(ownMean, within(1e-4));
    assertThat(evidence.verdict().advice()).isEqualTo(advice);
  }

  private static List<String[]> read(String name, String table) throws IOException {
    return Files.readAllLines(SharedData.path("observed/" + name + "/" + table + ".csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }
}
