package suasion.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The section "What was run": the summary's values under labels made from their keys. */
final class Facts {
  private static final int MOST_IN_GROUP = 50;
  private static final int LONGEST_LABEL = 40;
  private static final int LONGEST_VALUE = 240;

  /** Keys with a place of their own on the page, or of no use to a reader. */
  private static final Set<String> ELSEWHERE =
      Set.of("format_version", "input", "options", "warnings");

  private final List<String> rows = new ArrayList<>();

  /** The value that is not worth a row: a count of nothing, a flag that is off. */
  private final String unremarkable;

  private Facts(String unremarkable) {
    this.unremarkable = unremarkable;
  }

  static String html(JsonNode summary) {
    return group("Input", summary.path("input"), "0")
        + group("Run", summary, "")
        + group("Options", summary.path("options"), "no");
  }

  private static String group(String title, JsonNode values, String unremarkable) {
    Facts facts = new Facts(unremarkable);
    facts.add("", values);
    if (facts.rows.isEmpty()) {
      return "";
    }
    String rows = facts.rows.stream().limit(MOST_IN_GROUP).collect(Collectors.joining("\n"));
    String rest =
        facts.rows.size() > MOST_IN_GROUP ? Text.element("p", "summary.json has the rest.") : "";
    return "<div>" + Text.element("h3", title) + "<dl>" + rows + "</dl>" + rest + "</div>\n";
  }

  private void add(String label, JsonNode node) {
    if (node.isObject()) {
      node.fieldNames()
          .forEachRemaining(
              key -> {
                if (!ELSEWHERE.contains(key)) {
                  add((label.isEmpty() ? key : label + ": " + key), node.path(key));
                }
              });
      return;
    }
    String value = value(label, node);
    if (!value.isEmpty() && !value.equals(unremarkable)) {
      rows.add(
          Text.element("dt", Text.clip(label.replace('_', ' '), LONGEST_LABEL))
              + Text.element("dd", Text.clip(value, LONGEST_VALUE)));
    }
  }

  private static String value(String label, JsonNode node) {
    if (node.isArray()) {
      List<String> items = new ArrayList<>();
      node.forEach(item -> items.add(value(label, item)));
      return String.join(", ", items);
    }
    if (node.isBoolean()) {
      return node.booleanValue() ? "yes" : "no";
    }
    if (!node.isNumber() || label.equals("seed")) {
      return node.asText("");
    }
    return label.equals("certified_share")
        ? Text.percentAtLeast(node.doubleValue())
        : Text.number(node.doubleValue(), label.startsWith("objective") ? 10 : 4);
  }
}
