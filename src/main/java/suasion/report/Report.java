package suasion.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import suasion.fit.FitVerdict;
import suasion.io.text.Messages;
import suasion.options.Option;
import suasion.summary.Json;
import suasion.summary.RunSummary;

/**
 * Puts the report together: one HTML file under 1 MB that holds its styles, scripts and data. Its
 * content security policy lets it run those scripts alone, and load nothing.
 */
public final class Report {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final int MOST_WARNINGS = 20;
  private static final int LONGEST_WARNING = 500;
  private static final int LONGEST_LABEL = 60;
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Report() {}

  /** The page, to be stored as UTF-8. */
  public static String html(RunSummary summary, Page page) {
    String style = resource("report.css");
    String library = "/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js");
    String script =
        Stream.concat(Stream.of("page", "chart"), page.scripts().stream())
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n", "\"use strict\";\n", ""));
    Map<String, String> slots =
        new HashMap<>(Map.of("style", style, "library", library, "script", script));
    slots.put(
        "hashes",
        "style-src " + hash(style) + "; script-src " + hash(library) + " " + hash(script));
    slots.put("title", Wording.element("title", "Suasion: " + page.headline()));
    slots.put(
        "answer",
        Wording.element("h1", page.headline())
            + page.verdict().map(Report::verdict).orElse("")
            + Wording.element("p", String.join(" ", page.details())));
    slots.put("warnings", warnings(summary, page));
    slots.put("sections", resource(page.sections()));
    slots.put("facts", FactsSection.html(summary));
    slots.put("caveat", Wording.element("span", page.caveat()));
    // Without "<", no text can end the script element that holds the data.
    String data = Json.compact(page.data(), text -> Wording.clip(text, LONGEST_LABEL));
    slots.put("data", data.replace("<", "\\u003c"));
    // One pass, so that users' text is never searched for slots.
    return SLOT.matcher(resource("report.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
  }

  private static String verdict(FitVerdict verdict) {
    return "<p id=\"verdict\" class=\"%s\">%s</p>"
        .formatted(Option.spell(verdict.advice()), Wording.element("strong", verdict.sentence()));
  }

  /** Unfinished work comes first, then doubts about the input. */
  private static String warnings(RunSummary summary, Page page) {
    List<String> all =
        Stream.concat(page.warnings().stream(), summary.warnings().stream()).toList();
    int rest = all.size() - MOST_WARNINGS;
    return Stream.concat(
            all.stream().limit(MOST_WARNINGS).map(text -> Wording.clip(text, LONGEST_WARNING)),
            rest > 0
                ? Stream.of("summary.json has " + Messages.counted(rest, "more warning") + ".")
                : Stream.of())
        .map(text -> Wording.element("li", text))
        .collect(Collectors.joining());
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
    return "'sha256-" + Base64.getEncoder().encodeToString(DigestUtils.sha256(code)) + "'";
  }
}
