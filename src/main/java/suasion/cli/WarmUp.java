package suasion.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * Runs small jobs in the current folder, so that the JVM loads the classes that real ones need.
 * submit.sh has the JVM keep them in an archive, parsed and verified, for later starts.
 */
public final class WarmUp {
  private static final String INPUT = " --edges edges.csv.gz --agents csv/agents";

  /** Spark comes last, since the others would use it once it has run. */
  private static final List<String> JOBS =
      List.of(
          "optimize --norm 1 --budget 50 --output plan" + INPUT,
          "optimize --budget-fraction 0.1 --directed --json --overwrite --output plan" + INPUT,
          "sweep --norm 0 --budgets 5 --checkpoint saved --checkpoint-interval 0 --output curve"
              + INPUT,
          "inspect" + INPUT,
          "demo --output demo",
          "optimize --norm 1 --budget 1 --max-iterations 1 --engine spark --output spark" + INPUT);

  private WarmUp() {}

  public static void main(String[] none) throws IOException {
    run("generate --agent-count 2000 --edge-count 6000 --partitions 1 --format csv --output csv");
    try (var parts = Files.newDirectoryStream(Path.of("csv", "edges"));
        OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of("edges.csv.gz")))) {
      Files.copy(parts.iterator().next(), out);
    }
    JOBS.forEach(WarmUp::run);
  }

  private static void run(String line) {
    int code = Main.run(List.of(line.split(" ")), System.out, System.err);
    if (code != ExitStatus.DONE.code() && code != ExitStatus.NOT_CONVERGED.code()) {
      throw new IllegalStateException("exit code " + code + " from " + line);
    }
  }
}
