package suasion.io.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import suasion.io.read.Tally.Count;
import suasion.model.GraphOptions;
import suasion.model.Ids;
import suasion.model.Option;
import suasion.model.Options;

/**
 * The nodes and edges of a file that is read whole, until its end shows what names the nodes and
 * what weighs the edges. It gives the edges, or the nodes' attributes as a table of agents.
 */
final class Network {
  private static final String ID = "id";
  private static final List<String> LABELS = List.of("label", "name");
  private static final Rule UNDECLARED = new Rule("the file declares no such node");

  private static final class Node {
    private final String id;
    private Map<String, String> attributes = Map.of();
    private boolean declared;
    private long line;

    Node(String id) {
      this.id = id;
    }

    /** Empty if it has no such attribute. */
    String get(String key) {
      return key.equals(ID) ? id : attributes.getOrDefault(key, "");
    }
  }

  /** {@code weights} holds only the attributes that may turn out to be the weight. */
  private record Edge(
      Node source, Node target, Map<String, String> weights, boolean directed, long line) {}

  private final Collector collector;
  private final Options options;
  private final boolean prefersLabels;
  private final Columns.Names edgeNames;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Set<String> nodeKeys = new LinkedHashSet<>(List.of(ID));

  /** The first value of each attribute of the edges. */
  private final Map<String, String> edgeAttributes = new LinkedHashMap<>();

  private final Map<String, Boolean> mayWeigh = new HashMap<>();
  private boolean directedByDefault;

  /** {@code prefersLabels} where the format's own ids are mere serial numbers. */
  Network(Collector collector, boolean prefersLabels) {
    this.collector = collector;
    this.prefersLabels = prefersLabels;
    options = collector.pass.options();
    edgeNames = new Columns.Names(Kind.EDGES, options);
  }

  /** Makes every edge directed, those added so far too. */
  void directAll() {
    directedByDefault = true;
  }

  void addNode(String id, Map<String, String> attributes, long line) {
    Node node = nodes.computeIfAbsent(id, Node::new);
    if (node.declared) {
      collector.atLine(line);
      throw collector.malformed("node " + Messages.quote(id) + " is declared twice");
    }
    node.declared = true;
    node.attributes = Map.copyOf(attributes);
    node.line = line;
    nodeKeys.addAll(attributes.keySet());
  }

  boolean hasNode(String id) {
    return nodes.containsKey(id) && nodes.get(id).declared;
  }

  void addEdge(
      String source, String target, Map<String, String> attributes, boolean directed, long line) {
    Map<String, String> weights = new HashMap<>();
    attributes.forEach(
        (key, value) -> {
          edgeAttributes.putIfAbsent(key, value);
          if (mayWeigh.computeIfAbsent(key, edgeNames::knows)) {
            weights.put(key, value);
          }
        });
    edges.add(
        new Edge(
            nodes.computeIfAbsent(source, Node::new),
            nodes.computeIfAbsent(target, Node::new),
            Map.copyOf(weights),
            directed,
            line));
  }

  void feed() {
    List<Node> declared = nodes.values().stream().filter(node -> node.declared).toList();
    String key = declared.isEmpty() ? ID : nodeKey(declared);
    if (collector instanceof EdgeCollector edgeCollector) {
      feedEdges(edgeCollector, declared, key);
    } else {
      feedAgents(declared, key);
    }
  }

  private void feedEdges(EdgeCollector out, List<Node> declared, String key) {
    Optional<String> weightKey =
        Columns.weightAmong(out.file(), edgeAttributes, options, out.tally);
    out.tally.setColumn(Role.SOURCE, "source " + key);
    out.tally.setColumn(Role.TARGET, "target " + key);
    weightKey.ifPresent(name -> out.tally.setColumn(Role.WEIGHT, name));
    boolean directed = directedByDefault || edges.stream().anyMatch(Edge::directed);
    out.tally.add(directed ? Count.SAYS_DIRECTED : Count.SAYS_UNDIRECTED);
    boolean mixed = directed && !directedByDefault && GraphOptions.directed(options);
    for (Node node : declared) {
      out.atLine(node.line);
      out.cell(Role.ID).setText(node.get(key));
      out.declare();
    }
    for (Edge edge : edges) {
      out.atLine(edge.line);
      Node stranger = edge.source.declared ? edge.target : edge.source;
      if (!stranger.declared && !declared.isEmpty()) {
        out.rejectRow(UNDECLARED, () -> "an edge ends at " + Messages.quote(stranger.id));
        continue;
      }
      out.cell(Role.SOURCE).setText(edge.source.get(key));
      out.cell(Role.TARGET).setText(edge.target.get(key));
      out.cell(Role.WEIGHT).set(Cell.Content.ABSENT);
      weightKey.map(edge.weights::get).ifPresent(out.cell(Role.WEIGHT)::setLiteral);
      out.addRow(mixed && !edge.directed);
    }
  }

  private void feedAgents(List<Node> declared, String key) {
    Option<String> idColumn = Role.ID.option();
    Columns columns =
        Columns.named(
            collector.file(),
            List.copyOf(nodeKeys),
            Kind.AGENTS,
            options.has(idColumn) ? options : options.with(idColumn, key));
    columns.report(collector.tally);
    Map<Role, String> keys = columns.byRole();
    for (Node node : declared) {
      collector.atLine(node.line);
      keys.forEach(
          (role, name) -> {
            if (role.isId()) {
              collector.cell(role).setText(node.get(name));
            } else {
              collector.cell(role).setLiteral(node.get(name));
            }
          });
      collector.addRow();
    }
  }

  /** Of the attributes that tell all nodes apart, the one that the agents table goes by. */
  private String nodeKey(List<Node> declared) {
    collector.atLine(0);
    Optional<String> given = options.find(InputOptions.NODE_KEY);
    if (given.isPresent()) {
      return nodeKeys.stream()
          .filter(key -> key.equalsIgnoreCase(given.get()) && tellsApart(declared, key))
          .findFirst()
          .orElseThrow(
              () ->
                  collector.malformed(
                      "--node-key is %s, but not every node has one of its own. The nodes have %s"
                          .formatted(
                              Messages.quote(given.get()), Messages.list(List.copyOf(nodeKeys)))));
    }
    List<String> candidates = new ArrayList<>();
    for (String label : LABELS) {
      nodeKeys.stream()
          .filter(key -> key.equalsIgnoreCase(label) && tellsApart(declared, key))
          .forEach(candidates::add);
    }
    candidates.add(prefersLabels ? candidates.size() : 0, ID);
    Set<Long> agents =
        LongStream.of(collector.pass.agentKeys()).boxed().collect(Collectors.toSet());
    Map<String, Long> matches = new HashMap<>();
    candidates.forEach(key -> matches.put(key, matches(declared, key, agents)));
    String best = Collections.max(candidates, Comparator.comparing(matches::get));
    for (String other : candidates) {
      if (!agents.isEmpty()
          && matches.getOrDefault(other, 0L).equals(matches.get(best))
          && declared.stream().anyMatch(node -> !node.get(other).equals(node.get(best)))) {
        collector.tally.warn(
            "%s: nodes are matched to agents by their %s, though their %s fits as well. To use that, pass --node-key %<s."
                .formatted(collector.file(), best, other));
      }
    }
    return best;
  }

  private static boolean tellsApart(List<Node> declared, String key) {
    Set<String> seen = new HashSet<>(Set.of(""));
    return declared.stream().allMatch(node -> seen.add(node.get(key).strip()));
  }

  private static long matches(List<Node> declared, String key, Set<Long> agents) {
    Ids.Builder names = new Ids.Builder(declared.size());
    declared.forEach(node -> names.add(node.get(key)));
    Ids ids = names.build();
    return IntStream.range(0, ids.size()).filter(row -> agents.contains(ids.key(row))).count();
  }
}
