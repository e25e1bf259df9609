package suasion.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import suasion.bench.Launcher.Run;

/** An instance in CSV, with a budget in norm 1 of half what the unbudgeted optimum uses. */
record Workload(
    String name, Path folder, boolean directed, double budget, long agents, long edges) {

  /** Generates the instance unless an earlier run left it in the work folder. */
  static Workload prepare(Launcher launcher, String name, boolean directed, String... graph)
      throws IOException {
    Path folder = launcher.file(name);
    Path facts = launcher.file(name + ".json");
    if (!Files.exists(facts)) {
      launcher.suasion(
          List.of(),
          Launcher.join(
              List.of("generate", "--format", "csv", "--overwrite", "--output", folder.toString()),
              List.of(graph)));
      Run unbudgeted =
          launcher.suasion(
              List.of(),
              Launcher.join(
                  List.of(
                      "optimize",
                      "--budget",
                      "unlimited",
                      "--overwrite",
                      "--output",
                      launcher.file("plan").toString()),
                  input(folder, directed)));
      Files.writeString(facts, unbudgeted.json().toString());
    }
    JsonNode json = new ObjectMapper().readTree(facts.toFile());
    return new Workload(
        name,
        folder,
        directed,
        json.path("budget_used").asDouble() / 2,
        json.path("agents").asLong(),
        json.path("edges").asLong());
  }

  List<String> input() {
    return input(folder, directed);
  }

  List<String> optimize(String engine, Path output) {
    return Launcher.join(
        List.of(
            "optimize",
            "--budget",
            "" + budget,
            "--engine",
            engine,
            "--overwrite",
            "--output",
            output.toString()),
        input());
  }

  private static List<String> input(Path folder, boolean directed) {
    return Launcher.join(
        List.of(
            "--edges",
            folder.resolve("edges").toString(),
            "--agents",
            folder.resolve("agents").toString()),
        directed ? List.of("--directed") : List.of());
  }
}
