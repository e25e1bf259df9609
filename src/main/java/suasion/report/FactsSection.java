package suasion.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import suasion.summary.Json;
import suasion.summary.RunSummary;

/**
 * The section "What was run": the summary's values under labels made from their keys.
 *
 * @param unremarkable the value that is not worth a row: a count of nothing, a flag that is off
 */
record FactsSection(List<String> rows, String unremarkable) {
  private static final int MOST_IN_GROUP = 50;
  private static final int LONGEST_LABEL = 40;
  private static final int LONGEST_VALUE = 240;

  /** Keys with a place of their own on the page, or of no use to a reader. */
  private static final Set<String> ELSEWHERE =
      Set.of("format_version", "input", "measures", "options", "warnings", "verdict", "advice");

  static String html(RunSummary summary) {
    Map<String, Object> run = new LinkedHashMap<>(Json.members(summary));
    Object plan = run.remove("plan");
    return group(
            "Input",
            summary.graph().map(graph -> Json.members(graph.input())).orElse(Map.of()),
            "0")
        + group("Run", run, "")
        + group("Options", summary.options(), "no")
        + group("Stored plan", plan, "");
  }

  private static String group(String title, @Nullable Object values, String unremarkable) {
    FactsSection facts = new FactsSection(new ArrayList<>(), unremarkable);
    facts.add("", values);
    if (facts.rows.isEmpty()) {
      return "";
    }
    String rows = facts.rows.stream().limit(MOST_IN_GROUP).collect(Collectors.joining("\n"));
    String rest =
        facts.rows.size() > MOST_IN_GROUP ? Wording.element("p", "summary.json has the rest.") : "";
    return "<div>" + Wording.element("h3", title) + "<dl>" + rows + "</dl>" + rest + "</div>\n";
  }

  private void add(String label, @Nullable Object node) {
    if (node instanceof Map<?, ?> members) {
      members.forEach(
          (key, member) -> {
            if (!ELSEWHERE.contains(key.toString())) {
              add(label.isEmpty() ? key.toString() : label + ": " + key, member);
            }
          });
      return;
    }
    String value = value(label, node);
    if (!value.isEmpty() && !value.equals(unremarkable)) {
      rows.add(
          Wording.element("dt", Wording.clip(label.replace('_', ' '), LONGEST_LABEL))
              + Wording.element("dd", Wording.clip(value, LONGEST_VALUE)));
    }
  }

  private static String value(String label, @Nullable Object node) {
    if (node instanceof List<?> items) {
      return items.stream().map(item -> value(label, item)).collect(Collectors.joining(", "));
    }
    if (node instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    if (!(node instanceof Number number) || label.equals("seed")) {
      return Objects.toString(node, "");
    }
    return label.equals("certified_share")
        ? Wording.percentAtLeast(number.doubleValue())
        : Wording.number(number.doubleValue(), label.startsWith("objective") ? 10 : 4);
  }
}
