package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is committed, as a newcomer gets it. */
@Tag("long")
class FreshCloneIT {
  @TempDir static Path temp;
  private static Path clone;

  @BeforeAll
  static void cloneTheRepository() throws Exception {
    clone = temp.resolve("a fresh clone");
    Child.run(Launch.in(temp, "git", "clone", "-q", Launch.ROOT, clone)).expect(0);
  }

  @Test
  void twoDemosAtOnceShareOneBuild() throws Exception {
    FileUtils.deleteDirectory(clone.resolve("target").toFile());
    Child other = new Child(Launch.in(temp, clone.resolve("submit.sh"), "demo", "--json"));
    Child.Exit words = Child.run(Launch.in(clone, "./submit.sh", "demo")).expect(0);
    Child.Exit json = other.finish().expect(0);
    assertThat(words.out()).contains("opinion");
    assertThat(new ObjectMapper().readTree(json.out()).get("command").asText()).isEqualTo("demo");
    assertThat(words.err() + json.err()).containsOnlyOnce("Building").containsOnlyOnce("Preparing");
  }

  /** Like a user, this installs Suasion in the local Maven repository. */
  @Test
  void aSeparateMavenProjectCallsTheJavaApi() throws Exception {
    Child.run(Launch.in(clone, Launch.MAVEN, "install")).expect(0);
    Path project = temp.resolve("consumer");
    FileUtils.copyDirectory(
        Launch.ROOT.resolve("src/test/resources/consumer").toFile(), project.toFile());
    Child.Exit exit =
        Child.run(
            Launch.in(project, Launch.MAVEN, "-Dsuasion.version=" + Launch.VERSION, "verify"));
    // Two friends of opinions 0 and 1 settle at a sum of 1. With the first as firm as 0.75 and the
    // second as before, they settle at 1/7 and 4/7.
    assertThat(
            Double.parseDouble(
                exit.expect(0).out().lines().findFirst().orElseThrow().replaceAll("\\e\\[0m", "")))
        .isCloseTo(5.0 / 7, within(1e-5));
  }
}
