package suasion.io.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import suasion.io.source.FileHead;

/** Reads GEXF, Gephi's format. A graph that changes with time is read as all that it ever holds. */
public final class Gexf extends XmlGraph {
  /** By the class of element and the attribute's id. */
  private final Map<List<String>, String> titles = new HashMap<>();

  private String declaring = "";
  private String lastTitle = "";
  private String edgeType = "";

  private Gexf(DocumentGraph graph) {
    super(graph, "GEXF");
  }

  public static boolean recognises(FileHead head) {
    return isXml(head) && head.signature().contains("<gexf");
  }

  public static void read(InputStream utf8, DocumentGraph graph) throws IOException {
    new Gexf(graph).parse(utf8);
  }

  @Override
  void start(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "graph" -> edgeType = startGraph() ? optional(xml, "defaultedgetype", "") : edgeType;
      case "attributes" -> declaring = optional(xml, "class", "node");
      case "attribute" -> {
        lastTitle = optional(xml, "title", required(xml, "id"));
        titles.put(List.of(declaring, required(xml, "id")), lastTitle);
      }
      case "default" -> defaults(declaring).put(lastTitle, content(xml));
      case "node" -> startItem(xml, false, "label");
      case "edge" ->
          startItem(xml, optional(xml, "type", edgeType).equalsIgnoreCase("directed"), "weight");
      case "attvalue" -> {
        String id =
            xml.getAttributeValue(null, "for") == null ? required(xml, "id") : required(xml, "for");
        String title = titles.getOrDefault(List.of(inNode() ? "node" : "edge", id), id);
        // No number, so that it is refused if it is needed, and harmless if not.
        data()
            .merge(
                title,
                required(xml, "value"),
                (one, other) -> one.equals(other) ? one : "several values over time");
      }
      default -> {}
    }
  }
}
