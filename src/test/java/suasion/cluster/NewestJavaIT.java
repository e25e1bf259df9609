package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The product on the newest JDK among the one that runs the tests and those installed beside it.
 */
@Tag("long")
class NewestJavaIT {
  private static final Problem PROBLEM = Problem.network(400);
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");
  private static Map.Entry<Integer, Path> newest;

  @TempDir Path temp;

  @BeforeAll
  static void findTheNewest() throws IOException {
    Path own = Path.of(System.getProperty("java.home"));
    TreeMap<Integer, Path> homes = new TreeMap<>(Map.of(Runtime.version().feature(), own));
    try (Stream<Path> beside = Files.list(own.getParent())) {
      for (Path home : beside.filter(each -> Files.exists(each.resolve("release"))).toList()) {
        Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
        if (version.find()) {
          homes.putIfAbsent(Integer.valueOf(version.group(1)), home);
        }
      }
    }
    newest = homes.lastEntry();
  }

  private Child.Exit submit(Object... words) throws Exception {
    ProcessBuilder job = Launch.submit(temp, words);
    job.environment().put("JAVA_HOME", newest.getValue().toString());
    return Child.run(job);
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark"})
  void theMainJobReadsAGlob(String engine) throws Exception {
    List<String> optimize =
        PROBLEM.write(temp).stream().map(word -> word.replaceAll("/edges$", "$0/*.csv")).toList();
    assertThat(submit(optimize, "--engine", engine, "--output", "plan").expect(0).err())
        .doesNotContain("WARNING");
    PROBLEM.check(temp.resolve("plan"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark"})
  void aRunGoesOnFromACheckpoint(String engine) throws Exception {
    FileUtils.copyDirectory(Path.of("src/test/resources/format-1").toFile(), temp.toFile());
    String line =
        "optimize --edges edges.csv --agents agents.csv --norm 2 --goal maximize --budget 0.5"
            + " --checkpoint checkpoint --output plan --json --engine ";
    assertThat(submit(List.of((line + engine).split(" "))).expect(0).out())
        .contains("\"resumed_from_iteration\" : 2");
  }

  @Test
  void xmlMayHaveManyEscapes() throws Exception {
    Files.writeString(
        temp.resolve("graph.xml"),
        "<graphml><graph>%s</graph></graphml>"
            .formatted("<edge source='R&amp;D' target='Q&amp;A'/>".repeat(60_000)));
    assertThat(submit("inspect", "--edges", "graph.xml", "--json").expect(0).out())
        .contains("\"agents\" : 2");
  }

  /** Here {@code viewfs} stands for any file system but the local disk, and needs no server. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "inspect --edges viewfs://absent/edges",
        "demo --output viewfs://absent/plan",
        "--master local-cluster[1,1,1024] demo"
      })
  void whatHadoopCannotDoOnThisJavaIsExplained(String line) throws Exception {
    assumeTrue(newest.getKey() >= 24, "needs a JDK 24 or newer");
    assertThat(submit(List.of(line.split(" "))).expect(2).err())
        .contains("Java " + newest.getKey(), "3.4.3")
        .doesNotContain("\tat ");
  }
}
