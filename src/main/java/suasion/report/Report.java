package suasion.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts the report together: one HTML file under 1 MB that holds its styles, scripts and data. Its
 * content security policy lets it run those scripts alone, and load nothing.
 */
public final class Report {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final List<String> SCRIPTS =
      List.of(
          "page.js",
          "chart.js",
          "opinions.js",
          "changes.js",
          "agents.js",
          "network.js",
          "convergence.js",
          "curve.js",
          "experiment.js",
          "main.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Report() {}

  /**
   * The page, to be stored as UTF-8.
   *
   * @param summary the content of summary.json
   * @param tables the rows of {@code iterations}, {@code curve} and {@code experiment}, if any
   */
  public static String html(
      JsonNode summary,
      Map<String, List<Map<String, Object>>> tables,
      Optional<Digest> digest,
      Optional<Network> network) {
    Run run = new Run(summary, tables);
    Answer answer = Answer.of(run);
    String style = resource("report.css");
    String library = "/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js");
    String script =
        SCRIPTS.stream()
            .map(Report::resource)
            .collect(Collectors.joining("\n", "\"use strict\";\n", ""));
    String warnings =
        Warnings.of(run).stream().map(w -> Text.element("li", w)).collect(Collectors.joining());
    Map<String, String> slots =
        Map.of(
            "hashes",
            "style-src " + hash(style) + "; script-src " + hash(library) + " " + hash(script),
            "title",
            Text.element("title", "Suasion: " + answer.headline()),
            "answer",
            Text.element("h1", answer.headline())
                + Text.element("p", String.join(" ", answer.details())),
            "warnings",
            warnings,
            "facts",
            Facts.html(summary),
            "data",
            ChartData.json(run, digest, network),
            "style",
            style,
            "library",
            library,
            "script",
            script);
    // One pass, so that users' text is never searched for slots.
    return SLOT.matcher(resource("report.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
  }

  /** A browser hashes inline code with its line ends as LF, whatever the checkout made of them. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String code) {
    try {
      byte[] sum =
          MessageDigest.getInstance("SHA-256").digest(code.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(sum) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
