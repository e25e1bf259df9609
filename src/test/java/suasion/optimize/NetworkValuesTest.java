package suasion.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.SharedData;
import suasion.cli.Invocation;

/** Plans of attention and of links gain as much as the patient baselines of the shared table. */
class NetworkValuesTest {
  @TempDir Path results;

  @ParameterizedTest
  @CsvSource({"attention, 0.99", "link, 0.98"})
  void eachPlanIsNearItsBaselineAndOnAverageAsGood(String lever, double worst) throws IOException {
    List<Double> shares = new ArrayList<>();
    for (String line : Files.readAllLines(SharedData.path("network.tsv"))) {
      if (line.contains("--lever " + lever)) {
        shares.add(share(line.split("\t", -1), lever.equals("link")));
      }
    }
    assertThat(shares).hasSizeGreaterThan(10).allMatch(share -> share >= worst);
    assertThat(shares.stream().mapToDouble(share -> share).average().orElseThrow())
        .isGreaterThan(0.9995);
  }

  private double share(String[] cells, boolean links) throws IOException {
    Path folder = SharedData.path("instances/" + cells[0]);
    String edges = Files.exists(folder.resolve("edges.csv")) ? "edges.csv" : "edges.csv.gz";
    String agents = Files.exists(folder.resolve("agents.csv")) ? "agents.csv" : "agents.csv.gz";
    JsonNode summary =
        Invocation.in(
                folder,
                "optimize --json --no-report --overwrite --output %s --edges @%s --agents @%s %s%s"
                    .formatted(
                        results.resolve("out"),
                        edges,
                        agents,
                        cells[1],
                        links ? " --candidates @candidates.csv" : ""))
            .json();
    double before = Double.parseDouble(cells[2]);
    assertThat(summary.get("objective_before").asDouble()).isCloseTo(before, within(1e-5 * before));
    double gain =
        summary.get("objective_before").asDouble() - summary.get("objective_after").asDouble();
    double share = gain / (before - Double.parseDouble(cells[3]));
    System.out.printf(
        "share %.4f in %s sweeps, %s iterations: %s %s%n",
        share, summary.get("sweeps"), summary.get("iterations"), cells[0], cells[1]);
    return share;
  }
}
