package suasion.io.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML, whose attributes are declared as {@code <key>} and given as {@code <data>}. */
public final class GraphMl extends XmlGraph {
  private final Map<String, String> names = new HashMap<>();
  private String lastKey = "";
  private String lastDomain = "";
  private boolean directed;

  private GraphMl(DocumentGraph graph) {
    super(graph, "GraphML");
  }

  public static void read(InputStream utf8, DocumentGraph graph) throws IOException {
    new GraphMl(graph).parse(utf8);
  }

  @Override
  void start(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "key" -> {
        lastKey = optional(xml, "attr.name", required(xml, "id"));
        lastDomain = optional(xml, "for", "all");
        names.put(required(xml, "id"), lastKey);
      }
      case "default" -> {
        String value = content(xml);
        (lastDomain.equals("all") ? List.of("node", "edge") : List.of(lastDomain))
            .forEach(element -> defaults(element).put(lastKey, value));
      }
      case "graph" ->
          directed = startGraph() ? optional(xml, "edgedefault", "").equals("directed") : directed;
      // A weight among the XML attributes is outside the standard, but common.
      case "node", "edge" ->
          startItem(
              xml,
              Set.of("true", "1").contains(optional(xml, "directed", Boolean.toString(directed))),
              "weight");
      case "data" -> {
        String id = required(xml, "key");
        data().put(names.getOrDefault(id, id), content(xml));
      }
      case "hyperedge" -> throw malformed("a hyperedge is no edge between two agents");
      case "gexf" ->
          throw malformed("this is GEXF. Pass gexf to --edges-format or --agents-format");
      default -> {}
    }
  }
}
