package suasion.io.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import suasion.io.source.FileHead;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.io.text.Utf8;
import suasion.model.BadInputException;

/**
 * Parses GML: nested lists of keys and values, {@code graph [ node [ id 1 ] edge [ source 1 target
 * 1 ] ]}. Values stay text, so that long ids and exponents keep every digit.
 */
public final class Gml {
  private static final int END = -1;
  private static final Pattern OPENING =
      Pattern.compile("(?i)(\\w++\\s++(\"[^\"]*+\"|[\\d.]++)\\s++){0,9}graph\\s*+\\[");
  private static final String CUT_SHORT =
      "the file ends inside a list or a string, so it may be cut short";

  /** What {@link #next} found. */
  private enum Token {
    WORD,
    STRING,
    OPEN,
    CLOSE,
    END
  }

  private final Reader reader;
  private final DocumentGraph graph;
  private final StringBuilder text = new StringBuilder();
  private final char[] buffer = new char[1 << 13];
  private int buffered;
  private int taken;
  private int ahead = ' ';
  private long line = 1;

  private Gml(InputStream utf8, DocumentGraph graph) {
    this.reader = Utf8.reader(utf8, StandardCharsets.UTF_8);
    this.graph = graph;
  }

  /** The signature comes first, since the whole graph may stand on one line too long to read. */
  public static boolean recognises(FileHead head) throws IOException {
    return OPENING.matcher(head.signature().stripLeading()).lookingAt() || head.opensWith(OPENING);
  }

  public static void read(InputStream utf8, DocumentGraph graph) throws IOException {
    new Gml(utf8, graph).parse();
  }

  private void parse() throws IOException {
    int graphs = 0;
    for (String key = key(Token.END); key != null; key = key(Token.END)) {
      if (value(key) == null) {
        if (!key.equalsIgnoreCase("graph")) {
          skipList();
        } else if (graphs++ == 0) {
          graph();
        } else {
          throw malformed("a second graph starts, but a file must hold one");
        }
      }
    }
    if (graphs == 0) {
      throw malformed("the file ends without a GML graph");
    }
  }

  private void graph() throws IOException {
    for (String key = key(Token.CLOSE); key != null; key = key(Token.CLOSE)) {
      long start = line;
      String value = value(key);
      if (value != null) {
        if (key.equalsIgnoreCase("directed")
            && (value.equals("1") || value.equalsIgnoreCase("true"))) {
          graph.directAll();
        }
      } else if (key.equalsIgnoreCase("node")) {
        Map<String, String> node = attributes();
        graph.addNode(take(node, "id"), node, start);
      } else if (key.equalsIgnoreCase("edge")) {
        Map<String, String> edge = attributes();
        graph.addEdge(take(edge, "source"), take(edge, "target"), edge, false, start);
      } else if (attributes().keySet().containsAll(List.of("source", "target"))) {
        throw malformed(Messages.quote(key) + " has a source and a target, but is no edge");
      }
    }
  }

  /** The plain values of the list just opened. */
  private Map<String, String> attributes() throws IOException {
    Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String key = key(Token.CLOSE); key != null; key = key(Token.CLOSE)) {
      String value = value(key);
      if (value == null) {
        skipList();
      } else {
        attributes.putIfAbsent(key, value);
      }
    }
    return attributes;
  }

  private String take(Map<String, String> attributes, String key) {
    String value = attributes.remove(key);
    if (value == null) {
      throw malformed("a node or edge has no " + key);
    }
    return value;
  }

  /** The next key, or null at the token that ends the list. */
  private @Nullable String key(Token last) throws IOException {
    Token token = next();
    if (token == last) {
      return null;
    }
    if (token != Token.WORD || !(Character.isLetter(text.charAt(0)) || text.charAt(0) == '_')) {
      throw malformed(
          token == Token.END ? CUT_SHORT : "a key is due, not " + Messages.quote(text.toString()));
    }
    return text.toString();
  }

  /** The value of a key, or null if a list opens. */
  private @Nullable String value(String key) throws IOException {
    return switch (next()) {
      case WORD -> text.toString();
      case STRING -> unescape(text.toString());
      case OPEN -> null;
      case CLOSE, END -> throw malformed(Messages.quote(key) + " has no value");
    };
  }

  private String unescape(String value) {
    try {
      return value.indexOf('&') < 0 ? value : StringEscapeUtils.unescapeHtml4(value);
    } catch (IllegalArgumentException e) {
      throw malformed(Messages.quote(value) + " refers to a character that does not exist");
    }
  }

  private void skipList() throws IOException {
    int depth = 1;
    while (depth > 0) {
      switch (next()) {
        case OPEN -> depth++;
        case CLOSE -> depth--;
        case END -> throw malformed(CUT_SHORT);
        case WORD, STRING -> {}
      }
    }
  }

  private Token next() throws IOException {
    skipSpacesAndComments();
    text.setLength(0);
    int first = ahead;
    if (first == END) {
      return Token.END;
    }
    if (first == '"') {
      advance();
      while (ahead != '"') {
        if (ahead == END) {
          throw malformed(CUT_SHORT);
        }
        keep();
      }
      advance();
      return Token.STRING;
    }
    keep();
    if (first == '[' || first == ']') {
      return first == '[' ? Token.OPEN : Token.CLOSE;
    }
    while (!atSpace() && ahead != '[' && ahead != ']' && ahead != '"') {
      keep();
    }
    return Token.WORD;
  }

  private void skipSpacesAndComments() throws IOException {
    boolean inComment = false;
    while (ahead != END && (inComment || atSpace() || ahead == '#')) {
      inComment = ahead == '#' || (inComment && ahead != '\n' && ahead != '\r');
      advance();
    }
  }

  /** Text that was pasted from a page has other spaces than ASCII's. */
  private boolean atSpace() {
    return ahead <= ' ' || Character.isSpaceChar(ahead);
  }

  private void keep() throws IOException {
    if (text.length() == Lines.LONGEST) {
      throw new Lines.TooLongException(line);
    }
    text.append((char) ahead);
    advance();
  }

  private void advance() throws IOException {
    int last = ahead;
    if (taken == buffered) {
      buffered = reader.read(buffer);
      taken = 0;
    }
    ahead = buffered < 0 ? END : buffer[taken++];
    if (last == '\n' || (last == '\r' && ahead != '\n')) {
      line++;
    }
  }

  private BadInputException malformed(String finding) {
    return graph.malformed(line, finding);
  }
}
