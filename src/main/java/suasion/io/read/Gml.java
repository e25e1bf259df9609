package suasion.io.read;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import suasion.model.BadInputException;

/**
 * Parses GML: nested lists of keys and values, {@code graph [ node [ id 1 ] edge [ source 1 target
 * 1 ] ]}. Values stay text, so that long ids and exponents keep every digit.
 */
final class Gml {
  private static final int END = -1;

  /** What {@link #next} found. */
  private enum Token {
    WORD,
    STRING,
    OPEN,
    CLOSE,
    END
  }

  private final Reader reader;
  private final Network network;
  private final Collector collector;
  private final StringBuilder text = new StringBuilder();
  private final char[] buffer = new char[1 << 13];
  private int buffered;
  private int taken;
  private int ahead = ' ';
  private long line = 1;

  Gml(Reader reader, Network network, Collector collector) {
    this.reader = reader;
    this.network = network;
    this.collector = collector;
  }

  void parse() throws IOException {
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
          network.directAll();
        }
      } else if (key.equalsIgnoreCase("node")) {
        Map<String, String> node = attributes();
        network.addNode(take(node, "id"), node, start);
      } else if (key.equalsIgnoreCase("edge")) {
        Map<String, String> edge = attributes();
        network.addEdge(take(edge, "source"), take(edge, "target"), edge, false, start);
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
          token == Token.END ? cutShort() : "a key is due, not " + Messages.quote(text.toString()));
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
        case END -> throw malformed(cutShort());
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
          throw malformed(cutShort());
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

  private static String cutShort() {
    return "the file ends inside a list or a string, so it may be cut short";
  }

  private BadInputException malformed(String finding) {
    collector.atLine(line);
    return collector.malformed(finding);
  }
}
