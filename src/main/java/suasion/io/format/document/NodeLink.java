package suasion.io.format.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import suasion.io.source.FileHead;
import suasion.io.text.JsonParsers;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.model.BadInputException;

/**
 * Reads a graph in JSON as NetworkX and D3 write it: {@code {"nodes": [{"id": 1}], "links":
 * [{"source": 1, "target": 1}]}}. Cytoscape's and Graphology's wrappings of the same are opened
 * too.
 */
public final class NodeLink {
  private static final Pattern OBJECT = Pattern.compile("\\s*+(\\{|/[/*])");

  /** Cytoscape's bare list of nodes and edges. */
  private static final Pattern ELEMENTS =
      Pattern.compile("\\s*+\\[\\s*+\\{[^{}]*?\"data\"\\s*+:\\s*+\\{");

  private static final Set<String> LISTS = Set.of("nodes", "links", "edges", "elements");
  private static final Set<String> WRAPPERS =
      Set.of("data", "attributes", "metadata", "properties");

  private static final List<String> IN_ORDER = List.of("source", "target", "weight");

  private static final Set<String> ENDS = Set.of("source", "target", "from", "to");

  /** What names a node that stands at the end of a link, best first. */
  private static final List<String> NAMES = List.of("id", "key", "index", "name", "label");

  private final JsonParser json;
  private final DocumentGraph graph;

  /** Each node's id, by its position and by its name. */
  private final List<String> ids = new ArrayList<>();

  private final Map<String, String> named = new HashMap<>();
  private boolean hasIntegerIds;
  private boolean hasList;
  private String graphType = "";

  /**
   * A node or an edge: its plain values, the keys of the integers, and its objects of attributes.
   */
  private record Item(
      Map<String, String> values, Set<String> integers, List<Item> wrapped, long line) {}

  private NodeLink(JsonParser json, DocumentGraph graph) {
    this.json = json;
    this.graph = graph;
  }

  /** One object with such a list, and not the first of many that are rows. */
  public static boolean recognises(FileHead head) throws IOException {
    if (!OBJECT.matcher(head.signature()).lookingAt()) {
      return ELEMENTS.matcher(head.signature()).lookingAt();
    }
    boolean found = false;
    try (JsonParser json = JsonParsers.of(new ByteArrayInputStream(head.bytes()))) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        JsonToken value = json.nextToken();
        found |= value.isStructStart() && LISTS.contains(key);
        if (key.equals("graph") && value == JsonToken.START_OBJECT) {
          for (String inner = json.nextFieldName(); inner != null; inner = json.nextFieldName()) {
            found |= json.nextToken() == JsonToken.START_ARRAY && LISTS.contains(inner);
            json.skipChildren();
          }
        }
        json.skipChildren();
      }
      return found && json.nextToken() != JsonToken.START_OBJECT;
    } catch (JsonProcessingException e) {
      return found; // The head may end inside the object.
    }
  }

  public static void read(InputStream utf8, DocumentGraph graph) throws IOException {
    JsonParser json = JsonParsers.of(utf8);
    NodeLink reader = new NodeLink(json, graph);
    try {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        reader.readGraph();
      } else if (json.currentToken() == JsonToken.START_ARRAY) {
        reader.readList("elements");
      }
      if (!reader.hasList || json.nextToken() != null) {
        throw reader.malformed("node-link JSON must be one object, with a list of links or edges");
      }
    } catch (JsonProcessingException e) {
      throw reader.malformed(
          "the JSON is not well formed: "
              + Messages.clause(
                  e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for ).*", "")));
    }
  }

  private void readGraph() throws IOException {
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      if (key.equals("directed") && value == JsonToken.VALUE_TRUE) {
        graph.directAll();
      } else if ((key.equals("elements") || key.equals("graph"))
          && value == JsonToken.START_OBJECT) {
        readGraph();
      } else if (key.equals("adjacency") && value == JsonToken.START_ARRAY) {
        readAdjacency();
      } else if (LISTS.contains(key) && value == JsonToken.START_ARRAY) {
        readList(key);
      } else if (key.equals("options") && value == JsonToken.START_OBJECT) {
        graphType = item().values.getOrDefault("type", "");
      } else {
        json.skipChildren();
      }
    }
  }

  /** Cytoscape's elements are nodes and edges in one list. */
  private void readList(String key) throws IOException {
    hasList |= !key.equals("nodes");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (key.equals("nodes") && json.currentToken() == JsonToken.START_ARRAY) {
        throw malformed("each node must be an object or an id");
      }
      Item item = item();
      if (key.equals("nodes") || (key.equals("elements") && isNode(item))) {
        addNode(item);
      } else {
        graph.addEdge(
            end(item, "source", "from"),
            end(item, "target", "to"),
            item.values,
            isDirected(item),
            item.line);
      }
    }
  }

  private static boolean isNode(Item element) {
    String group = element.values.remove("group");
    return "nodes".equals(group)
        || (!"edges".equals(group)
            && !element.values.containsKey("target")
            && !element.values.containsKey("to"));
  }

  /** In Graphology an edge is directed unless it, or the graph's type, says that it is not. */
  private boolean isDirected(Item edge) {
    return "true".equals(edge.values.get("directed"))
        || (List.of("mixed", "directed").contains(graphType)
            && !"true".equals(edge.values.get("undirected")));
  }

  /** NetworkX's {@code adjacency_data}: for each node in turn, a list of its neighbours. */
  private void readAdjacency() throws IOException {
    hasList = true;
    for (int node = 0; json.nextToken() != JsonToken.END_ARRAY; node++) {
      if (node >= ids.size() || json.currentToken() != JsonToken.START_ARRAY) {
        throw malformed("the adjacency must follow the nodes, and have one list for each");
      }
      while (json.nextToken() != JsonToken.END_ARRAY) {
        Item link = item();
        graph.addEdge(ids.get(node), end(link, "id", "target"), link.values, false, link.line);
      }
    }
  }

  /** A node without an id goes by its position. */
  private void addNode(Item node) {
    String key = node.values.containsKey("id") ? "id" : "key";
    hasIntegerIds |= node.integers.contains(key);
    if (node.values.containsKey(key)) {
      graph.preferIds();
    }
    String id = Objects.requireNonNullElse(node.values.remove(key), Integer.toString(ids.size()));
    Stream.of("name", "label")
        .map(node.values::get)
        .filter(Objects::nonNull)
        .forEach(name -> named.putIfAbsent(name, id));

    ids.add(id);
    graph.addNode(id, node.values, node.line);
  }

  /** Where no node has an integer for its id, an integer is the position of one. */
  private String end(Item edge, String usual, String other) {
    String key = edge.values.containsKey(usual) ? usual : other;
    String end = edge.values.remove(key);
    if (end == null) {
      throw malformed("a link has no " + usual);
    }
    if (graph.hasNode(end)) {
      return end;
    }
    double position = edge.integers.contains(key) && !hasIntegerIds ? Numerals.literal(end) : -1;
    return position >= 0 && position < ids.size()
        ? ids.get((int) position)
        : named.getOrDefault(end, end);
  }

  /** An object; or a bare id; or a list of two ends, and perhaps a weight or attributes. */
  private Item item() throws IOException {
    Item item =
        new Item(
            new LinkedHashMap<>(),
            new HashSet<>(),
            new ArrayList<>(),
            json.currentTokenLocation().getLineNr());
    if (json.currentToken() == JsonToken.START_OBJECT) {
      readValues(item);
    } else if (json.currentToken() != JsonToken.START_ARRAY) {
      readValue(item, "id");
    } else {
      for (int i = 0; json.nextToken() != JsonToken.END_ARRAY; i++) {
        if (i == IN_ORDER.size()) {
          throw malformed("a link that is a list must hold two ends, and at most a weight");
        }
        readValue(
            item,
            i == 2 && json.currentToken() == JsonToken.START_OBJECT ? "data" : IN_ORDER.get(i));
      }
    }
    // An attribute called source does not stand for the link's own.
    for (Item inner : item.wrapped) {
      inner.values.forEach(
          (key, value) -> {
            if (item.values.putIfAbsent(key, value) == null && inner.integers.contains(key)) {
              item.integers.add(key);
            }
          });
    }
    return item;
  }

  private void readValues(Item item) throws IOException {
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      readValue(item, key);
    }
  }

  private void readValue(Item item, String key) throws IOException {
    JsonToken value = json.currentToken();
    if (value == JsonToken.START_OBJECT && WRAPPERS.contains(key)) {
      item.wrapped.add(item());
    } else if (value == JsonToken.START_OBJECT && ENDS.contains(key)) {
      // D3 puts the node itself at each end.
      Item node = item();
      String name = NAMES.stream().filter(node.values::containsKey).findFirst().orElse("");
      item.values.putIfAbsent(key, node.values.getOrDefault(name, ""));
      if (name.equals("index")) {
        item.integers.add(key);
      }
    } else if (value.isStructStart()) {
      item.values.putIfAbsent(key, tuple());
    } else if (item.values.putIfAbsent(key, value == JsonToken.VALUE_NULL ? "" : json.getText())
            == null
        && value == JsonToken.VALUE_NUMBER_INT) {
      item.integers.add(key);
    }
  }

  /** A list as Python prints a tuple, which is how NetworkX names the nodes of a grid elsewhere. */
  private String tuple() throws IOException {
    List<String> values = new ArrayList<>();
    for (int depth = 1; depth > 0; ) {
      JsonToken token = json.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue()) {
        values.add(json.getText());
      }
    }
    return "(" + String.join(", ", values) + ")";
  }

  private BadInputException malformed(String finding) {
    return graph.malformed(json.currentLocation().getLineNr(), finding);
  }
}
