package suasion.io.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.IOUtils;
import suasion.io.source.FileHead;
import suasion.io.text.Messages;
import suasion.io.text.Utf8;
import suasion.model.BadInputException;

/**
 * What the formats in XML share: the JDK's streaming parser, set to read no DTD and to resolve no
 * entity. Nested graphs are flattened.
 */
public abstract class XmlGraph {
  private static final Pattern PROLOG = Pattern.compile("<\\?xml\\s[^>]*>|<!DOCTYPE[^>\\[]*>");
  private static final int PROLOG_LENGTH = 4096;

  /**
   * The parser's limits, whose defaults differ between JDKs; 0 means none. Entities need none: no
   * DTD is read, so the only ones are the five escapes that stand for one character each.
   */
  private static final Map<String, Integer> LIMITS =
      Map.of(
          "maxElementDepth", 1000,
          "elementAttributeLimit", 10_000,
          "maxGeneralEntitySizeLimit", 0,
          "totalEntitySizeLimit", 0);

  private static final Pattern XML =
      Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|graphml|gexf|html)");

  /** An open node or edge. {@code ends} is a node's id, or an edge's source and target. */
  private record Item(List<String> ends, boolean directed, long line, Map<String, String> data) {}

  private final DocumentGraph graph;
  private final String format;
  private final Deque<Item> open = new ArrayDeque<>();

  /** For {@code node} and {@code edge}, the values of the attributes that one does not state. */
  private final Map<String, Map<String, String>> defaults = new HashMap<>();

  private int graphs;
  private long line;

  XmlGraph(DocumentGraph graph, String format) {
    this.graph = graph;
    this.format = format;
    graph.preferIds();
  }

  public static boolean isXml(FileHead head) {
    return XML.matcher(head.signature()).lookingAt();
  }

  /** Takes the start of an element. */
  abstract void start(XMLStreamReader xml) throws XMLStreamException;

  final void parse(InputStream utf8) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    LIMITS.forEach((name, limit) -> factory.setProperty("jdk.xml." + name, limit));
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(withoutProlog(Utf8.reader(utf8, StandardCharsets.UTF_8)));
      while (xml.hasNext()) {
        int event = xml.next();
        line = xml.getLocation().getLineNumber();
        if (event == XMLStreamConstants.START_ELEMENT) {
          start(xml);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          end(xml.getLocalName());
        } else if (event == XMLStreamConstants.DTD) {
          throw malformed(
              "the DOCTYPE has declarations, but no entity is ever resolved. Remove it");
        }
      }
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException damaged) {
        throw damaged;
      }
      line = e.getLocation() == null ? 0 : e.getLocation().getLineNumber();
      throw malformed(
          "the XML is not well formed: "
              + Messages.cause(e).replaceFirst("^ParseError.*?Message: ", ""));
    }
    if (graphs == 0) {
      throw graph.malformed(0, "the XML holds no " + format + " graph");
    }
  }

  /** Takes the start of a graph, and says whether it is the outermost. */
  final boolean startGraph() {
    if (open.isEmpty() && graphs++ > 0) {
      throw malformed("a second graph starts, but a file must hold one");
    }
    return open.isEmpty();
  }

  /** Takes the start of a node or an edge, with those of its XML attributes that are named. */
  final void startItem(XMLStreamReader xml, boolean directed, String... kept) {
    boolean isNode = xml.getLocalName().equals("node");
    List<String> ends =
        isNode
            ? List.of(required(xml, "id"))
            : List.of(required(xml, "source"), required(xml, "target"));
    Map<String, String> data = new TreeMap<>();
    for (String name : kept) {
      String value = xml.getAttributeValue(null, name);
      if (value != null) {
        data.put(name, value);
      }
    }
    open.push(new Item(ends, directed, line, data));
  }

  /** The attributes of the open node or edge. Outside any, they go nowhere. */
  final Map<String, String> data() {
    return open.isEmpty() ? new HashMap<>() : open.element().data;
  }

  final boolean inNode() {
    return !open.isEmpty() && open.element().ends.size() == 1;
  }

  final Map<String, String> defaults(String element) {
    return defaults.computeIfAbsent(element, unused -> new HashMap<>());
  }

  final BadInputException malformed(String finding) {
    return graph.malformed(line, finding);
  }

  /** The text within the current element, at any depth. Leaves the parser at its end. */
  static String content(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int depth = 1;
    while (depth > 0) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> depth++;
        case XMLStreamConstants.END_ELEMENT -> depth--;
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
        default -> {}
      }
    }
    return text.toString().strip();
  }

  final String required(XMLStreamReader xml, String attribute) {
    String value = xml.getAttributeValue(null, attribute);
    if (value == null) {
      throw malformed("<" + xml.getLocalName() + "> has no " + attribute);
    }
    return value;
  }

  static String optional(XMLStreamReader xml, String attribute, String fallback) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), fallback);
  }

  private void end(String element) {
    if (element.equals("node") || element.equals("edge")) {
      Item item = open.pop();
      defaults(element).forEach(item.data::putIfAbsent);
      if (element.equals("node")) {
        graph.addNode(item.ends.get(0), item.data, item.line);
      } else {
        graph.addEdge(item.ends.get(0), item.ends.get(1), item.data, item.directed, item.line);
      }
    }
  }

  /**
   * Blanks out the declaration, which may not follow a blank line, and a DOCTYPE that only names a
   * DTD, under which the parser would drop unknown entities in silence.
   */
  private static Reader withoutProlog(Reader source) throws IOException {
    char[] start = new char[PROLOG_LENGTH];
    String text = new String(start, 0, IOUtils.read(source, start));
    PushbackReader reader = new PushbackReader(source, PROLOG_LENGTH);
    reader.unread(
        PROLOG
            .matcher(text)
            .replaceAll(found -> found.group().replaceAll("[^\\r\\n]", " "))
            .toCharArray());
    return reader;
  }
}
