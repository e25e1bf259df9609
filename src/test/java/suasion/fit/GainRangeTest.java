package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.job.Request;
import suasion.job.Runner;
import suasion.job.command.Commands;
import suasion.model.OpinionRange;
import suasion.optimize.DrawnImprovement;
import suasion.options.Options;
import suasion.summary.Figures;
import suasion.summary.PlanFigures;

/** The 90% range of the draws, against what a plan on fitted values does to the true people. */
class GainRangeTest {
  @TempDir Path folder;

  /** How the ranges of some plans fared. */
  private final class Score {
    int plans;
    int held;
    double widths;
    double squares;

    /** Plans on the fit that was made last. */
    void add(Simulation people, String lever, double budget) throws IOException {
      PlanFigures figures =
          (PlanFigures)
              run(
                  "optimize",
                  "plan",
                  Map.of(
                      "agents",
                      file("fitted"),
                      "lever",
                      lever,
                      "budget",
                      "" + budget,
                      "draws",
                      "100",
                      "tolerance",
                      "1e-4"));
      double[] resistances = people.resistance.clone();
      double[] innates = people.innate.clone();
      for (File part :
          FileUtils.listFiles(new File(file("plan/agents")), new String[] {"csv"}, false)) {
        List<String> lines = Files.readAllLines(part.toPath());
        List<String> header = List.of(lines.get(0).split(",", -1));
        for (String line : lines.subList(1, lines.size())) {
          String[] cells = line.split(",", -1);
          ToDoubleFunction<String> cell = name -> Double.parseDouble(cells[header.indexOf(name)]);
          int i = Integer.parseInt(cells[0]);
          double resistance =
              resistances[i]
                  + cell.applyAsDouble("resistance_after")
                  - cell.applyAsDouble("resistance_before");
          double innate =
              innates[i] + cell.applyAsDouble("opinion_after") - cell.applyAsDouble("opinion");
          resistances[i] = Math.max(0.001, Math.min(0.999, resistance));
          innates[i] = Math.max(0, Math.min(1, innate));
        }
      }
      double gain =
          people.settled(people.resistance, people.innate) - people.settled(resistances, innates);
      DrawnImprovement drawn = figures.drawnImprovement().orElseThrow();
      plans++;
      held += drawn.low() <= gain && gain <= drawn.high() ? 1 : 0;
      widths += (drawn.high() - drawn.low()) / gain;
      squares += Math.pow(drawn.median() / gain - 1, 2);
    }

    /** The mean width, over that of a normal 90% range with the medians' root mean square error. */
    double excess() {
      return widths / plans / (3.29 * Math.sqrt(squares / plans));
    }
  }

  @Test
  void theRangeHoldsTheTrueGainForEitherLever() throws IOException {
    Score score = new Score();
    for (int seed = 1; seed <= 3; seed++) {
      Simulation people = Simulation.on("300", 1, 1, 0, seed);
      fit(people, "noise=" + (0.04 * seed), seed);
      score.add(people, "resistance", 20 * seed);
      score.add(people, "opinion", 10);
    }
    assertThat(score.held).isGreaterThanOrEqualTo(5);
    assertThat(score.excess()).isLessThan(2);
  }

  /** It prints the manual's figures. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "noise=0.03",
    "noise=0.07",
    "noise=0.12",
    "points=5 noise=0.02",
    "late=0.3 noise=0.03"
  })
  void theRangeHoldsOnOtherGraphsAndPeople(String traits) throws IOException {
    Score score = new Score();
    int seed = 200;
    for (String graph : List.of("email", "ca-grqc", "500")) {
      for (double[] shape : new double[][] {{1, 1}, {2, 5}, {5, 2}, {0.5, 0.5}, {2, 2}}) {
        Simulation people = Simulation.on(graph, shape[0], shape[1], 0, ++seed);
        fit(people, traits, seed);
        for (double share : new double[] {0.01, 0.05, 0.2}) {
          score.add(people, "resistance", share * people.innate.length);
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d held, mean width %.3f of the gain, %.2f times what is needed%n",
        traits,
        score.held,
        score.plans,
        score.widths / score.plans,
        score.excess());
    assertThat(score.held).isGreaterThanOrEqualTo(score.plans * 8 / 10);
    assertThat(score.excess()).isLessThan(2);
  }

  private void fit(Simulation people, String traits, long seed) throws IOException {
    new Panel(traits).study(people, seed).write(folder, OpinionRange.UNIT);
    run("fit", "fitted", Map.of("observations", file("said.csv")));
  }

  /** On the driver's threads, since Spark would take most of the time. */
  private Figures run(String command, String output, Map<String, String> own) {
    Map<String, String> options = new HashMap<>(own);
    options.putAll(
        Map.of(
            "edges",
            file("edges.csv"),
            "output",
            file(output),
            "format",
            "csv",
            "overwrite",
            "true",
            "no-report",
            "true"));
    return new Runner(new Request(Commands.named(command).orElseThrow(), new Options(options)))
        .write(new Study.Threads(2))
        .summary()
        .figures();
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }
}
