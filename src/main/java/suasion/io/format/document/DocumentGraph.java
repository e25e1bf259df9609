package suasion.io.format.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.ReadOptions;
import suasion.io.check.RowRule;
import suasion.io.check.TableKind;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.EdgeCollector;
import suasion.io.collect.IdSpellings;
import suasion.io.collect.RowCollector;
import suasion.io.source.DataFile;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.model.BadInputException;
import suasion.options.GraphOptions;
import suasion.options.Options;

/**
 * The nodes and edges of a file that is read whole, until its end shows what names the nodes and
 * what weighs the edges. It gives the edges, or the nodes' attributes as a table of agents.
 */
public final class DocumentGraph {
  private static final int MOST_NODES = 3_000_000;
  private static final String ID = "id";
  private static final List<String> LABELS = List.of("label", "name");
  private static final RowRule UNDECLARED = new RowRule("the file declares no such node");

  private static final class Node {
    private final String id;
    private final int number;
    private Map<String, String> attributes = Map.of();
    private boolean declared;
    private long line;

    Node(String id, int number) {
      this.number = number;
      this.id = id;
    }

    /** Empty if it has no such attribute. */
    String get(String key) {
      return key.equals(ID) ? id : attributes.getOrDefault(key, "");
    }
  }

  final DataFile file;
  private final RowCollector collector;
  private final Options options;

  private final ColumnNames edgeNames;
  private final Map<String, Node> nodes = new HashMap<>();
  private final List<Node> numbered = new ArrayList<>();
  private final DocumentEdges edges = new DocumentEdges();
  private final Set<String> nodeKeys = new LinkedHashSet<>(List.of(ID));

  /** The first value of each attribute of the edges. */
  private final Map<String, String> edgeAttributes = new LinkedHashMap<>();

  private final Map<String, Boolean> mayWeigh = new HashMap<>();
  private boolean directedByDefault;
  private boolean prefersLabels = true;

  public DocumentGraph(DataFile file, RowCollector collector) {
    this.file = file;
    this.collector = collector;
    options = collector.settings.options();
    edgeNames = new ColumnNames(TableKind.EDGES, options);
  }

  /** For a format whose ids are names, and not mere serial numbers. */
  void preferIds() {
    prefersLabels = false;
  }

  /** The error for a fault on a line, or with 0 in the file as a whole. */
  BadInputException malformed(long line, String finding) {
    collector.atLine(line);
    return collector.malformed(finding);
  }

  /** Makes every edge directed, those added so far too. */
  void directAll() {
    directedByDefault = true;
  }

  void addNode(String id, Map<String, String> attributes, long line) {
    Node node = node(id);
    if (node.declared) {
      throw malformed(line, "node " + Messages.quote(id) + " is declared twice");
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
    edges.add(node(source).number, node(target).number, directed, line);
    attributes.forEach(
        (key, value) -> {
          edgeAttributes.putIfAbsent(key, value);
          if (mayWeigh.computeIfAbsent(key, edgeNames::knows)) {
            edges.set(key, value);
          }
        });
  }

  /** Hands on what was read. Edges go one at a time, so that their batches need not wait. */
  public BooleanSupplier rows() {
    List<Node> declared = numbered.stream().filter(node -> node.declared).toList();
    String key = declared.isEmpty() ? ID : nodeKey(declared);
    if (collector instanceof EdgeCollector edgeCollector) {
      return edgeRows(edgeCollector, declared, key);
    }
    feedAgents(declared, key);
    return () -> false;
  }

  private Node node(String id) {
    Node node = nodes.get(id);
    if (node == null) {
      if (numbered.size() == MOST_NODES) {
        throw collector.malformed(
            "the graph has more than %s nodes, the limit for this format. Save it as a list of edges"
                .formatted(Messages.count(MOST_NODES)));
      }
      node = new Node(id, numbered.size());
      nodes.put(id, node);
      numbered.add(node);
    }
    return node;
  }

  private BooleanSupplier edgeRows(EdgeCollector out, List<Node> declared, String key) {
    Optional<String> weightKey =
        Columns.weightAmong(out.file(), edgeAttributes, options, out.tally);
    out.tally.setColumn(ColumnRole.SOURCE, "source " + key);
    out.tally.setColumn(ColumnRole.TARGET, "target " + key);
    weightKey.ifPresent(name -> out.tally.setColumn(ColumnRole.WEIGHT, name));
    boolean directed = directedByDefault || edges.anyDirected();
    out.tally.add(directed ? Counted.SAYS_DIRECTED : Counted.SAYS_UNDIRECTED);
    boolean mixed = directed && !directedByDefault && GraphOptions.directed(options);
    for (Node node : declared) {
      out.atLine(node.line);
      out.cell(ColumnRole.ID).setText(node.get(key));
      out.declare();
    }
    Iterator<DocumentEdges.Edge> order = edges.iterator();
    return () -> {
      if (!order.hasNext()) {
        return false;
      }
      DocumentEdges.Edge edge = order.next();
      Node source = numbered.get(edge.source());
      Node target = numbered.get(edge.target());
      out.atLine(edge.line());
      if (declared.isEmpty() || (source.declared && target.declared)) {
        out.cell(ColumnRole.SOURCE).setText(source.get(key));
        out.cell(ColumnRole.TARGET).setText(target.get(key));
        weightKey.ifPresent(name -> edges.fill(out.cell(ColumnRole.WEIGHT), edge.number(), name));
        out.addRow(mixed && !edge.directed());
      } else {
        out.rejectRow(
            UNDECLARED,
            () -> "an edge ends at " + Messages.quote((source.declared ? target : source).id));
      }
      return true;
    };
  }

  private void feedAgents(List<Node> declared, String key) {
    TableKind kind = collector.settings.kind();
    List<String> names = List.copyOf(nodeKeys);
    Columns columns =
        Columns.named(
            collector.file(), names, kind, options.withDefault(ColumnRole.ID.option(), key));
    IntPredicate numeric =
        i -> declared.stream().anyMatch(node -> Numerals.isNumber(node.get(names.get(i))));

    columns.report(collector.file(), numeric, options, collector.tally);
    Map<ColumnRole, String> keys = columns.byRole();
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
    Optional<String> given = options.find(ReadOptions.NODE_KEY);
    if (given.isPresent()) {
      String finding =
          "--node-key is %s, but not every node has one of its own. The nodes have %s"
              .formatted(Messages.quote(given.get()), Messages.list(List.copyOf(nodeKeys)));
      return keysCalled(given.get(), declared).findFirst().orElseThrow(() -> malformed(0, finding));
    }
    List<String> candidates = new ArrayList<>();
    LABELS.forEach(label -> keysCalled(label, declared).forEach(candidates::add));
    candidates.add(prefersLabels ? candidates.size() : 0, ID);
    Set<Long> agents =
        LongStream.of(collector.settings.otherKeys()).boxed().collect(Collectors.toSet());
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

  private Stream<String> keysCalled(String name, List<Node> declared) {
    return nodeKeys.stream().filter(key -> key.equalsIgnoreCase(name) && tellsApart(declared, key));
  }

  private static boolean tellsApart(List<Node> declared, String key) {
    Set<String> seen = new HashSet<>(Set.of(""));
    return declared.stream().allMatch(node -> seen.add(node.get(key).strip()));
  }

  private static long matches(List<Node> declared, String key, Set<Long> agents) {
    return declared.stream()
        .filter(node -> agents.contains(IdSpellings.plainKey(node.get(key))))
        .count();
  }
}
