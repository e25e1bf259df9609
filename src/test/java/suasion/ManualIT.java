package suasion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the manual. Each {@code sh} block goes to bash and each {@code java} block to the compiler,
 * and every line of a {@code text} block that follows must be among what it printed.
 */
class ManualIT {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```(sh|java)\n(.*?)```(?:\\s*```text\n(.*?)```)?");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/example.md", "docs/api.md", "docs/fit.md"})
  void theExamplesPrintWhatThePageSays(String page) throws Exception {
    for (String name : List.of("submit.sh", "docs")) {
      Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
    }
    Matcher examples = EXAMPLE.matcher(Files.readString(Path.of(page)));
    int checkedLines = 0;
    while (examples.find()) {
      // The build that runs this test is the README's Maven command.
      String printed =
          examples.group(1).equals("sh")
              ? shell(examples.group(2).replaceAll("(?m)^mvn .*", ""))
              : java(examples.group(2));
      for (String line : Objects.requireNonNullElse(examples.group(3), "").lines().toList()) {
        assertThat(printed.lines()).contains(line);
        checkedLines++;
      }
    }
    assertThat(checkedLines).isPositive();
  }

  @Test
  void everyLinkBetweenPagesLeadsSomewhere() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(Path.of("README.md")),
                  docs.filter(file -> file.toString().endsWith(".md")))
              .toList()) {
        for (Matcher link =
                Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)")
                    .matcher(Files.readString(page));
            link.find(); ) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as("in %s", page).exists();
          if (link.group(2) != null) {
            assertThat(Files.readString(target).toLowerCase(Locale.ROOT).replace(' ', '-'))
                .as("%s in %s", link.group(), page)
                .contains("#-" + link.group(2) + "\n");
          }
        }
      }
    }
  }

  private String shell(String script) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("bash", "-e", "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }

  private String java(String snippet) throws Exception {
    Map<Boolean, String> parts =
        snippet
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            parts.get(true)
                + "\npublic class Example { public static void run(org.apache.spark.sql.SparkSession spark) {\n"
                + parts.get(false)
                + "\n} }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader
          .loadClass("Example")
          .getMethod("run", SparkSession.class)
          .invoke(null, TestSpark.session());
    } finally {
      System.setOut(console);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
