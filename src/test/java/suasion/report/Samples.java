package suasion.report;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.model.Ids;
import suasion.model.OpinionRange;

/** Made-up inputs for the report, for the cases that a real run rarely gives. */
final class Samples {
  static final String MARKUP = "</script><img src=x onerror=alert(1)>";

  private static final ObjectMapper LENIENT =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .build();

  private Samples() {}

  /** The summary of a plan that takes 200 agents from a mean of 0.5 to 0.3, with keys replaced. */
  static ObjectNode summary(String changes) {
    ObjectNode summary =
        parse(
            """
            command: 'optimize', agents: 200, edges: 600, audience: 200.0, objective_before: 100.0,
            objective_after: 60.0, budget: 10.0, budget_used: 9.5, agents_changed: 37,
            objective_bound: null, converged: true, stop_reason: 'converged', options: {norm: 1}
            """);
    return summary.setAll(parse(changes));
  }

  /** A table from its header and rows, in which numbers become numbers and "-" is null. */
  static List<Map<String, Object>> table(String header, Stream<String> rows) {
    String[] columns = header.split(" ");
    return rows.map(
            line -> {
              Map<String, Object> row = new HashMap<>();
              String[] cells = line.split(" ");
              for (int i = 0; i < cells.length; i++) {
                boolean number = Character.isDigit(cells[i].charAt(0));
                Object value = number ? Double.valueOf(cells[i]) : cells[i];
                row.put(columns[i], cells[i].equals("-") ? null : value);
              }
              return row;
            })
        .toList();
  }

  static Digest digest(List<AgentOutcome> agents, int from, int to, OpinionRange range) {
    Ids.Builder ids = new Ids.Builder();
    agents.forEach(agent -> ids.add(agent.id()));
    return Digest.of(
        new Digest.Columns(
            ids.build(),
            from,
            to,
            i -> agents.get(i).degree(),
            i -> agents.get(i).opinion(),
            i -> agents.get(i).resistanceBefore(),
            i -> agents.get(i).resistanceAfter(),
            i -> agents.get(i).equilibriumBefore(),
            i -> agents.get(i).equilibriumAfter(),
            i -> agents.get(i).influence(),
            i -> agents.get(i).sensitivity()),
        range);
  }

  /** A page with more of everything than fits, and with markup wherever a user's text can be. */
  static String crowdedPage() {
    String padding = "<".repeat(2000);
    Random random = new Random(1);
    DoubleSupplier draw = random::nextDouble;
    List<AgentOutcome> agents = new ArrayList<>();
    for (int i = 0; i < Network.MAX_AGENTS; i++) {
      double[] v = DoubleStream.generate(draw).limit(7).toArray();
      String id = i == 0 ? MARKUP : padding + i;
      agents.add(
          new AgentOutcome(id, i * i, v[0], v[1], v[2], v[3], v[4], i == 0 ? 9 : v[5], v[6]));
    }
    List<Network.Link> links = new ArrayList<>();
    agents.forEach(a -> agents.forEach(b -> links.add(new Network.Link(a.id(), b.id()))));

    ObjectNode summary = summary("");
    summary.putObject("input").putObject("edges").put("name", MARKUP + "{{data}} $1 \\ &amp;");
    ArrayNode warnings = summary.putArray("warnings").add(MARKUP + "<!--<script>");
    for (int i = 0; i < 1000; i++) {
      warnings.add("&".repeat(2000));
      ((ObjectNode) summary.get("options")).put("option_" + i, "&".repeat(2000));
      ((ObjectNode) summary.get("input")).put("count_" + i, "&".repeat(2000));
    }
    Map<String, List<Map<String, Object>>> tables =
        Map.of(
            "iterations",
            table(
                "iteration objective",
                IntStream.range(0, 100_000).mapToObj(i -> i + " " + (60 + 40.0 / (i + 1)))),
            "curve",
            table(
                "budget budget_used agents_changed objective",
                IntStream.range(0, 5000)
                    .mapToObj(i -> i + " " + i + " 7 " + (60 + 40.0 / (i + 1)))),
            "experiment",
            table(
                "method fraction objective seconds sweeps",
                IntStream.range(0, 8000)
                    .mapToObj(
                        i -> "m" + i % 8 + " " + i / 8 / 1e3 + " " + draw.getAsDouble() + " 1 1")));
    return Report.html(
        summary,
        tables,
        Optional.of(digest(agents, 0, agents.size(), OpinionRange.UNIT)),
        Optional.of(new Network(agents, links, true)));
  }

  private static ObjectNode parse(String members) {
    try {
      return (ObjectNode) LENIENT.readTree("{" + members + "}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
