package suasion.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Runs each contender as a process of its own, and reads the JSON that it prints. */
final class Launcher {
  private final Path work;
  private final Path probes;

  /** What a process printed, and how long it lived. */
  record Run(JsonNode json, double wallSeconds) {
    double number(String pointer) {
      if (!json.at(pointer).isNumber()) {
        throw new IllegalStateException("no " + pointer + " in " + json);
      }
      return json.at(pointer).asDouble();
    }
  }

  Launcher(Path work) throws IOException {
    this.work = Files.createDirectories(work);
    this.probes = work.resolve("probes.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "cf",
            probes.toString(),
            "-C",
            "target/test-classes",
            "suasion/bench");
  }

  Path file(String name) {
    return work.resolve(name);
  }

  Run suasion(List<String> sparkOptions, List<String> arguments) {
    return run(join(List.of("./submit.sh"), sparkOptions, arguments, List.of("--json")));
  }

  /** One of this package's main classes, launched exactly as Suasion is. */
  Run probe(Class<?> main, List<String> sparkOptions, List<String> arguments) {
    return run(
        join(
            List.of("./submit.sh", "--jars", probes.toString(), "--class", main.getName()),
            sparkOptions,
            arguments));
  }

  Run run(List<String> command) {
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command).redirectError(file("last.log").toFile()).start();
      byte[] out = process.getInputStream().readAllBytes();
      if (process.waitFor() != 0) {
        throw new IllegalStateException(
            command + " failed:\n" + Files.readString(file("last.log")));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Run(new ObjectMapper().readTree(out), seconds);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @SafeVarargs
  static List<String> join(List<String>... parts) {
    return Stream.of(parts).flatMap(List::stream).toList();
  }
}
