package suasion;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public graphs and instances that may lie beside the checkout. */
public final class SharedData {
  private static final Path ROOT = Path.of("..", "shared", "data");

  private SharedData() {}

  /** A file under the data folder. Skips the calling test, with a reason, if it is absent. */
  public static Path path(String name) {
    Path path = ROOT.resolve(name).toAbsolutePath().normalize();
    if (!Files.exists(path)) {
      System.out.println("Skipped: " + ROOT.resolve(name) + " is absent");
    }
    assumeTrue(Files.exists(path), ROOT.resolve(name) + " is absent");
    return path;
  }
}
