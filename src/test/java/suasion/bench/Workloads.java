package suasion.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The instances by name. Each is generated once, and stays in the work folder. */
final class Workloads {
  static final List<String> FAMILIES = List.of("community", "social", "rmat", "grid");
  static final List<String> OTHERS =
      List.of("directed", "chain", "email-Enron", "soc-Slashdot0902", "soc-Epinions1");

  private static final int AGENTS = 1_100_000;
  private static final int EDGES = 3_000_000;
  private static final int CHAIN = 5000;
  private static final List<String> HALF = List.of("--budget-fraction", "0.5");

  /** About half of what the optimum without a budget uses: 280,000 for 1.1 million agents. */
  private static final double BUDGET_PER_AGENT = 280.0 / 1100;

  private final Contest contest;
  private final Path data;

  Workloads(Contest contest) {
    this.contest = contest;
    this.data = contest.settings().path("--data").orElseThrow();
  }

  Workload named(String name) {
    return switch (name) {
      case "email-Enron" ->
          new Workload(data.resolve("instances/email-enron"), false, budget(8000));
      case "soc-Slashdot0902" ->
          new Workload(drawnOn(name, "--largest-component"), false, budget(20_000));
      case "soc-Epinions1" -> new Workload(drawnOn(name, "--directed"), true, HALF);
      case "chain" -> new Workload(chain(), true, HALF);
      case "directed" -> new Workload(named("social").folder(), true, named("social").budget());
      default -> scaled(name, 1, 1);
    };
  }

  /** A family in CSV, with so many times the usual agents and edges. */
  Workload scaled(String shape, double agents, double edges) {
    return synthetic(shape, AGENTS * agents, EDGES * edges, "csv");
  }

  /** A quarter of the agents and four times the edges: it tells their costs apart. */
  Workload dense(String shape) {
    return scaled(shape, 0.25, 4);
  }

  /** The size of com-Orkut. */
  Workload large(String shape) {
    return synthetic(shape, 3e6, 120e6, "parquet");
  }

  /** With the mean degree of 133 that a billion edges have among 15 million agents. */
  Workload huge(String shape, double edges) {
    return synthetic(shape, 0.015 * edges, edges, "parquet");
  }

  private Workload synthetic(String shape, double agents, double edges, String format) {
    long agentCount = Math.round(agents * contest.settings().number("--size"));
    long edgeCount = Math.round(edges * contest.settings().number("--size"));
    return new Workload(
        generated(
            shape + "-" + agentCount + "-" + edgeCount,
            format,
            List.of(
                "--shape",
                shape,
                "--agent-count",
                "" + agentCount,
                "--edge-count",
                "" + edgeCount)),
        false,
        budget(Math.round(BUDGET_PER_AGENT * agentCount)));
  }

  private Path drawnOn(String name, String option) {
    return generated(
        name, "csv", List.of("--edges", "" + data.resolve("graphs/" + name + ".txt.gz"), option));
  }

  private Path generated(String name, String format, List<String> graph) {
    Path folder = contest.file(name);
    if (!Files.exists(folder.resolve("_SUCCESS"))) {
      contest.measureOnce(
          contest
              .ours("generate " + name, Contender.join(List.of("generate", "--json"), graph))
              .with("--format", format, "--overwrite", "--output", folder.toString()));
    }
    return folder;
  }

  /** Each of 5,000 shuffled agents listens to the next, and hardly resists. */
  private Path chain() {
    List<Integer> ids = new ArrayList<>(IntStream.range(0, CHAIN).boxed().toList());
    Random random = new Random(1);
    Collections.shuffle(ids, random);
    StringBuilder edges = new StringBuilder("source,target,weight\n");
    StringBuilder agents = new StringBuilder("id,opinion,resistance\n");
    for (int i = 0; i < CHAIN; i++) {
      edges.append(i == 0 ? "" : ids.get(i - 1) + "," + ids.get(i) + ",1\n");
      agents.append(i + "," + random.nextDouble() + ",0.01\n");
    }
    try {
      Path folder = Files.createDirectories(contest.file("chain"));
      Files.writeString(folder.resolve("edges.csv"), edges);
      Files.writeString(folder.resolve("agents.csv"), agents);
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> budget(long amount) {
    return List.of("--budget", "" + amount);
  }
}
