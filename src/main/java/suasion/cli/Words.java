package suasion.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import suasion.Summary;
import suasion.job.Command;
import suasion.report.AgentOutcome;

/** Tells a summary in words. */
final class Words {
  private static final int ID_WIDTH = 24;

  private final Summary summary;
  private final JsonNode json;
  private final StringBuilder text = new StringBuilder();

  private Words(Summary summary) throws IOException {
    this.summary = summary;
    this.json = new ObjectMapper().readTree(summary.toJson());
  }

  static String of(Command command, Summary summary) throws IOException {
    Words words = new Words(summary);
    switch (command) {
      case OPTIMIZE, DEMO, SWEEP -> words.plan(command);
      case EVALUATE -> words.evaluation();
      case INSPECT -> words.inspection();
      case GENERATE ->
          words.line(
              "Drew an instance with %,d agents and %,d edges.", summary.agents(), summary.edges());
      case EXPERIMENT ->
          words.line(
              "Compared the methods on %s instances with %,d agents and %,d edges.",
              words.option("repeats"), summary.agents(), summary.edges());
    }
    words.ending();
    return words.text.toString();
  }

  /** Users' text must not steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }

  private void plan(Command command) {
    double audience = json.path("audience").asDouble();
    double before = summary.objectiveBefore();
    double after = summary.objectiveAfter();
    // Enough digits to show the change.
    int digits =
        before == after
            ? 6
            : (int)
                Math.min(
                    12,
                    Math.max(4, 3 + Math.ceil(Math.log10(Math.abs(before / (before - after))))));
    line(
        "%s mean opinion moves from %s to %s (objective %s to %s).",
        command == Command.SWEEP ? "At the largest budget, the" : "The",
        number(before / audience, digits),
        number(after / audience, digits),
        number(before, digits + 1),
        number(after, digits + 1));
    line(
        "The plan changes %,d of %,d agents, and uses %s of %s in norm %s.",
        summary.agentsChanged(),
        summary.agents(),
        number(summary.budgetUsed(), 6),
        Double.isFinite(summary.budget())
            ? "a budget of " + number(summary.budget(), 6)
            : "an unlimited budget",
        option("norm").replaceFirst("\\.0$", ""));
    summary
        .budgetPrice()
        .ifPresent(
            price ->
                line(
                    "One more unit of budget would move the objective by about %s.",
                    number(price, 3)));
    summary
        .certifiedShare()
        .ifPresent(
            share ->
                line(
                    "Proved: this plan achieves at least %d%% of the best possible improvement.",
                    (int) (100 * share)));
    accuracy();
    table(
        "Largest changes",
        summary.largestChanges(),
        "resistance",
        agent -> pair(agent.resistanceBefore(), agent.resistanceAfter()),
        "settled opinion",
        agent -> pair(agent.equilibriumBefore(), agent.equilibriumAfter()));
  }

  private void evaluation() {
    line(
        "The mean opinion of %,d agents settles at %s (objective %s).",
        summary.agents(),
        number(summary.objectiveBefore() / json.path("audience").asDouble(), 6),
        number(summary.objectiveBefore(), 8));
    accuracy();
    table(
        "Most influential",
        summary.mostInfluential(),
        "influence",
        agent -> number(agent.influence(), 4),
        "sensitivity",
        agent -> number(agent.sensitivity(), 4));
  }

  private void inspection() {
    JsonNode input = json.path("input");
    for (JsonNode table : input) {
      if (table.isObject()) {
        List<String> columns = new ArrayList<>();
        table
            .path("columns")
            .fieldNames()
            .forEachRemaining(
                role -> columns.add(role + " = " + table.path("columns").path(role).asText()));
        line(
            "%s: %s, %,d rows%s",
            table.path("name").asText(),
            table.path("format").asText(),
            table.path("rows").asLong(),
            columns.isEmpty() ? "" : "; " + String.join(", ", columns));
      }
    }
    line(
        "%,d agents and %,d edges, %s and %s.",
        summary.agents(),
        summary.edges(),
        json.path("directed").asBoolean() ? "directed" : "undirected",
        input.path("weighted").asBoolean() ? "weighted" : "unweighted");
    line(
        "Connected components: %,d, the largest with %,d agents.",
        json.path("components").asLong(), json.path("largest_component").asLong());
    line(
        "Degree: %s on average, %,d at most.",
        number(json.path("mean_degree").asDouble(), 3), json.path("largest_degree").asLong());
    input
        .fieldNames()
        .forEachRemaining(
            name -> {
              if (input.path(name).isNumber()) {
                line("  %-36s%,12d", name.replace('_', ' '), input.path(name).asLong());
              }
            });
  }

  private void accuracy() {
    line(
        "Every opinion is within %.1e of its limit. It took %,d sweeps and %.1f s on the %s engine.",
        summary.opinionErrorBound(),
        summary.sweeps(),
        json.path("seconds").path("solve").asDouble(),
        json.path("engine").asText());
  }

  private void ending() {
    if (!summary.converged()) {
      line(
          "\nNot converged: the run stopped at its %s. The plan is the best feasible one found.",
          summary.stopReason().label().replace('_', ' '));
    }
    JsonNode options = json.path("options");
    if (options.has("output")) {
      line(
          "\nThe result is in %s%s.",
          option("output"),
          options.path("no_report").asBoolean(true) ? "" : "; open report.html there");
    }
  }

  private void table(
      String title,
      List<AgentOutcome> agents,
      String firstName,
      Function<AgentOutcome, String> first,
      String secondName,
      Function<AgentOutcome, String> second) {
    if (agents.isEmpty()) {
      return;
    }
    int width =
        Math.max(
            5,
            Math.min(
                ID_WIDTH,
                agents.stream().mapToInt(agent -> agent.id().length()).max().orElseThrow()));
    String layout = "  %-" + width + "." + width + "s  %8s  %16s  %18s";
    line("\n%s:", title);
    line(layout, "agent", "opinion", firstName, secondName);
    agents.forEach(
        agent ->
            line(
                layout,
                agent.id().replace('\n', '?'),
                String.format(Locale.ROOT, "%.3f", agent.opinion()),
                first.apply(agent),
                second.apply(agent)));
  }

  private String option(String name) {
    return json.path("options").path(name).asText();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... values) {
    text.append(printable(String.format(Locale.ROOT, format, values))).append('\n');
  }

  private static String pair(double before, double after) {
    return String.format(Locale.ROOT, "%.3f -> %.3f", before, after);
  }

  private static String number(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
