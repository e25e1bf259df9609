package suasion.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the page's scripts draw, as JSON. Every list and every id is cut to a fixed length, which is
 * what keeps the page under its size limit. Objectives become mean opinions.
 */
final class ChartData {
  private static final int LONGEST_ID = 60;
  private static final int MOST_LINKS = 4000;
  private static final int MOST_ITERATIONS = 300;
  private static final int MOST_BUDGETS = 101;
  private static final int MOST_POINTS_OF_METHOD = 41;
  private static final ObjectMapper JSON = new JsonMapper();

  private final Run run;
  private final ObjectNode root = JSON.createObjectNode();

  private ChartData(Run run) {
    this.run = run;
  }

  /** JSON that is safe inside a script element, since it holds no "&lt;". */
  static String json(Run run, Optional<Digest> digest, Optional<Network> network) {
    ChartData data = new ChartData(run);
    data.addRun();
    data.addIterations();
    data.addCurve();
    data.addExperiment();
    digest.ifPresent(data::addDigest);
    network.ifPresent(data::addNetwork);
    return data.root.toString().replace("<", "\\u003c");
  }

  private void addRun() {
    root.put("planned", run.count("agents_changed") > 0)
        .put("audience", finite(run.audience()))
        .put("meanBefore", finite(run.meanBefore()))
        .put("meanAfter", finite(run.meanAfter()))
        .put("decimals", run.decimals())
        .put("budgetUnit", run.budgetUnit());
  }

  private void addIterations() {
    ArrayNode points = root.putArray("iterations");
    List<Map<String, Object>> rows = run.table("iterations");
    for (int i : thin(IntStream.range(0, rows.size()).boxed().toList(), MOST_ITERATIONS)) {
      double mean = mean(rows.get(i), "objective");
      points
          .addObject()
          .put("iteration", finite(Run.number(rows.get(i), "iteration")))
          .put("mean", finite(mean))
          .put("move", Math.abs(mean - mean(rows.get(Math.max(0, i - 1)), "objective")));
    }
  }

  private void addCurve() {
    ArrayNode points = root.put("budgetCount", run.table("curve").size()).putArray("curve");
    for (Map<String, Object> row : thin(run.table("curve"), MOST_BUDGETS)) {
      points
          .addObject()
          .put("budget", finite(Run.number(row, "budget")))
          .put("spent", finite(Run.number(row, "budget_used")))
          .put("changed", finite(Run.number(row, "agents_changed")))
          .put("mean", finite(mean(row, "objective")))
          .put("bound", finite(mean(row, "objective_bound")))
          .put(
              "share",
              row.get("certified_share") instanceof Number share
                  ? Text.percentAtLeast(share.doubleValue())
                  : null);
    }
  }

  private void addExperiment() {
    Comparison comparison = Comparison.of(run);
    Map<String, List<Comparison.Point>> byName = new LinkedHashMap<>();
    for (Comparison.Point point : comparison.points()) {
      byName.computeIfAbsent(point.name(), unused -> new ArrayList<>()).add(point);
    }
    ArrayNode methods = root.putArray("methods");
    for (List<Comparison.Point> points : byName.values()) {
      points.sort(Comparator.comparingDouble(Comparison.Point::fraction));
      addPoints(methods.addArray(), thin(points, MOST_POINTS_OF_METHOD));
    }
    addPoints(root.putArray("standings"), comparison.standings(run.maximizes()));
  }

  private static void addPoints(ArrayNode list, List<Comparison.Point> points) {
    for (Comparison.Point point : points) {
      list.add(JSON.<ObjectNode>valueToTree(point).put("name", point.name()));
    }
  }

  private void addDigest(Digest digest) {
    root.putArray("range").add(digest.range().low()).add(digest.range().high());
    ObjectNode counts = root.putObject("counts");
    for (Digest.Histogram histogram : Digest.Histogram.values()) {
      counts.set(
          histogram.name().toLowerCase(Locale.ROOT), JSON.valueToTree(digest.counts(histogram)));
    }
    addAgents(root.putArray("largestChanges"), digest.largestChanges());
    addAgents(root.putArray("mostInfluential"), digest.mostInfluential());
    addAgents(root.putArray("mostSensitive"), digest.mostSensitive());
  }

  /** Links become pairs of places in the list of agents, without loops or repeats. */
  private void addNetwork(Network network) {
    Map<String, Integer> places = new HashMap<>();
    network.agents().forEach(agent -> places.put(agent.id(), places.size()));
    Set<List<Integer>> links = new LinkedHashSet<>();
    for (Network.Link link : network.links()) {
      int source = Objects.requireNonNull(places.get(link.source()), link.source());
      int target = Objects.requireNonNull(places.get(link.target()), link.target());
      if (source != target) {
        boolean keepOrder = network.directed() || source < target;
        links.add(keepOrder ? List.of(source, target) : List.of(target, source));
      }
    }
    ObjectNode drawing = root.putObject("network");
    drawing.put("directed", network.directed()).put("linkCount", links.size());
    drawing.set("links", JSON.valueToTree(thin(List.copyOf(links), MOST_LINKS)));
    addAgents(drawing.putArray("agents"), network.agents());
  }

  private static void addAgents(ArrayNode list, List<AgentOutcome> agents) {
    for (AgentOutcome agent : agents) {
      list.add(JSON.<ObjectNode>valueToTree(agent).put("id", Text.clip(agent.id(), LONGEST_ID)));
    }
  }

  private double mean(Map<String, Object> row, String column) {
    return run.mean(Run.number(row, column));
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** At most so many items, evenly spaced, with the first and the last among them. */
  private static <T> List<T> thin(List<T> items, int most) {
    if (items.size() <= most) {
      return items;
    }
    return IntStream.range(0, most)
        .mapToObj(i -> items.get((int) (i * (items.size() - 1L) / (most - 1))))
        .toList();
  }
}
