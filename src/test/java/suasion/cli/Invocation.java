package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import suasion.TestSpark;

/** A command line run in this process, on the tests' Spark session. */
public record Invocation(int code, String out, String err) {

  public static Invocation of(List<String> arguments) {
    TestSpark.session();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            arguments,
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Invocation(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Splits at spaces, and reads {@code @name} as a file in the folder. */
  public static Invocation in(Path folder, String line) {
    return of(
        Arrays.stream(line.split(" +"))
            .filter(word -> !word.isEmpty())
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toList());
  }

  public JsonNode json() throws IOException {
    assertThat(out).as(err).startsWith("{");
    return new ObjectMapper().readTree(out);
  }
}
