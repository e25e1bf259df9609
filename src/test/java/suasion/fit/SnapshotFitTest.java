package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.Dense;
import suasion.Instance;
import suasion.TestSpark;
import suasion.io.read.Source;
import suasion.load.EngineChoice;
import suasion.load.LoadedGraph;
import suasion.model.OpinionRange;
import suasion.options.GraphOptions;
import suasion.options.Options;

class SnapshotFitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"local, false", "spark, true"})
  void eachAgentsMissingValueIsRecoveredFromTheEquilibrium(String engine, boolean directed)
      throws IOException {
    Instance instance = Instance.random(3, 40, directed, false);
    double[] innate = instance.agents().opinion();
    double[] resistance = instance.agents().resistance();
    double[] settled = new Dense(instance).equilibrium(resistance);
    Options options =
        Options.NONE
            .with(EngineChoice.ENGINE, engine)
            .with(GraphOptions.DIRECTED, String.valueOf(directed));
    double[][] found =
        fit(
            instance.edges(),
            40,
            i -> settled[i] + (i % 2 == 0 ? "," + innate[i] + "," : ",," + resistance[i]),
            options);
    assertThat(found[0]).containsExactly(innate, within(1e-9));
    for (int i = 0; i < 40; i++) {
      int agent = i;
      boolean listens =
          Arrays.stream(instance.edges())
              .anyMatch(
                  edge ->
                      edge[0] != edge[1] && (edge[0] == agent || (!directed && edge[1] == agent)));
      if (i % 2 == 1 || (listens && settled[i] != innate[i])) {
        assertThat(found[1][i]).isCloseTo(resistance[i], within(1e-6));
      } else {
        assertThat(found[3][i] - found[2][i]).isGreaterThan(0.8);
      }
    }
  }

  @Test
  void opinionsThatNoResistanceExplainsShowTheNoise() throws IOException {
    Simulation people = Simulation.random(1000, 0, 1);
    SplittableRandom random = new SplittableRandom(2);
    double[] innate = random.doubles(1000, 0.1, 0.9).toArray();
    double[] said = innate.clone();
    for (int round = 0; round < 100; round++) {
      double[] heard = people.heard(said);
      Arrays.setAll(said, i -> heard[i] + people.resistance[i] * (innate[i] - heard[i]));
    }
    double[][] found =
        fit(
            people.edges,
            1000,
            i -> (said[i] + 0.02 * random.nextGaussian()) + "," + innate[i] + ",",
            Options.NONE);
    assertThat(
            IntStream.range(0, 1000)
                .filter(
                    i -> found[2][i] <= people.resistance[i] && people.resistance[i] <= found[3][i])
                .count())
        .isBetween(850L, 950L);
  }

  /** The result's columns, by agent. An agent's cells are expressed, opinion and resistance. */
  private double[][] fit(double[][] edges, int agents, IntFunction<String> cells, Options options)
      throws IOException {
    Path edgeFile = folder.resolve("edges.csv");
    Path agentFile = folder.resolve("agents.csv");
    Files.write(
        edgeFile,
        Arrays.stream(edges)
            .map(edge -> (int) edge[0] + "," + (int) edge[1] + "," + edge[2])
            .toList());
    Files.write(
        agentFile,
        IntStream.range(-1, agents)
            .mapToObj(i -> i < 0 ? "id,expressed,opinion,resistance" : i + "," + cells.apply(i))
            .toList());
    try (LoadedGraph graph =
        LoadedGraph.read(
            TestSpark.host(),
            Source.at(edgeFile.toString()),
            Optional.of(Source.at(agentFile.toString())),
            Optional.empty(),
            SnapshotFit.allowingGaps(options),
            false)) {
      return Study.byAgent(
          SnapshotFit.run(graph, OpinionRange.UNIT, "agents.csv").agents(), agents);
    }
  }
}
