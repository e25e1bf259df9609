package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program written against a release keeps working. {@link Surface} made the listings from the
 * jars of the commits e998db6 and d6fe3a6, both released as 0.1.0. A later release may add to them,
 * and may remove or change no line.
 */
class ReleasedSurfaceTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");

  /** The listing's first line names the types. It leaves out members that take internal types. */
  @Test
  void theJavaApiKeepsEveryMember() throws IOException, ClassNotFoundException {
    List<String> listing = Files.readAllLines(RELEASE.resolve("api.txt"));
    List<String> present = new ArrayList<>();
    for (String type : listing.get(0).split(" ", -1)) {
      Surface.ofType(Class.forName(type)).forEach(present::add);
    }
    assertThat(listing.subList(1, listing.size())).isNotEmpty().isSubsetOf(present);
  }

  static String[] commands() {
    return RELEASE.resolve("commands").toFile().list();
  }

  /**
   * The first line of each listing is the command line. A variant, such as {@code evaluate-plan},
   * does not repeat the flags, options and input of its command. MainTest has the other exit codes.
   */
  @ParameterizedTest
  @MethodSource("commands")
  void aCommandKeepsItsFlagsKeysAndColumns(String command, @TempDir Path folder)
      throws IOException {
    List<String> listing = Files.readAllLines(RELEASE.resolve("commands/" + command));
    assertThat(listing.subList(1, listing.size()))
        .isNotEmpty()
        .isSubsetOf(Surface.ofCommand(folder, listing.get(0)));
  }
}
