package suasion.io.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Cuts a line into fields without making strings of them. Spaces around a field are not part of it.
 * A field in double quotes may hold delimiters and line breaks, and quotes that are doubled or, as
 * Spark writes them, follow a backslash. A NetworkX {@code {...}} after two fields is one field.
 */
public final class LineFields {
  public static final int MOST_LINES = 1000;

  private static final int LONGEST_NATURAL = 19;

  /** The spaces beyond ASCII, and the byte-order mark of files that were joined. */
  private static final String PADDING =
      "\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

  /** How a line's quotes came out. */
  private enum Quotes {
    CLOSED,
    OPEN,
    /** Text follows a closing quote. */
    STRAY
  }

  /** How a line writes a quote within a field. */
  private enum Escape {
    DOUBLED,
    BACKSLASH,
    /** It does not: quotes are characters like any other. */
    NONE
  }

  private final byte delimiter;
  private final boolean spaced;
  private byte[] line = {};
  private int start;
  private int end;

  /** The content of the quoted fields, without their escapes. */
  private byte[] unquoted = {};

  private int unquotedLength;
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private boolean[] quoted = new boolean[8];
  private int count;

  /** Whether {@link #readPlain} cut the line, and left each field's value in {@link #naturals}. */
  private boolean plain;

  private long[] naturals = new long[8];

  public LineFields(Delimiter delimiter) {
    this.delimiter = delimiter.symbol;
    this.spaced = delimiter == Delimiter.SPACE;
  }

  /** Control characters count, for the NUL padding and the Ctrl-Z that old exports leave. */
  static boolean isSpace(byte b) {
    return b >= 0 && b <= ' ';
  }

  /** Cuts the current line, and those that its quotes run on to. False if they do not pair up. */
  public boolean read(Lines lines) throws IOException {
    Quotes quotes = cut(lines);
    if (quotes == Quotes.STRAY) { // As in: "Weird Al" Yankovic
      return cut(Escape.NONE) == Quotes.CLOSED;
    }
    for (int taken = 1; quotes == Quotes.OPEN && taken < MOST_LINES && lines.extend(); taken++) {
      quotes = cut(lines);
    }
    return quotes == Quotes.CLOSED;
  }

  /**
   * Goes to the next line and cuts it, in one pass over its bytes, if it is plain: no comment, and
   * no field empty, quoted or padded. Otherwise stays before that line, for {@link #read} to cut.
   */
  public boolean readPlain(Lines lines) {
    byte[] bytes = lines.buffer();
    int at = lines.unread();
    if (bytes[at] == '%' || bytes[at] == '`' || bytes[at] == '/') {
      return false;
    }
    count = 0;
    while (true) {
      int from = at;
      long value = 0;
      int next = bytes[at];
      while (next >= '0' && next <= '9') {
        value = 10 * value + (next - '0');
        next = bytes[++at];
      }
      int digits = at;
      while (next != delimiter && isOrdinary(next)) {
        next = bytes[++at];
      }
      if (at == from) {
        return false;
      }
      add(from, at, false);
      naturals[count - 1] = at == digits && isNatural(bytes, from, at) ? value : -1;
      if (next != delimiter) {
        if (line != bytes) {
          line = bytes;
        }
        plain = true;
        return (next == '\n' || next == '\r') && lines.nextUpTo(at);
      }
      at++;
    }
  }

  /** Cuts the current line alone. False if its quotes do not pair up. */
  public boolean readOne(Lines lines) {
    return cut(lines) == Quotes.CLOSED;
  }

  public int count() {
    return count;
  }

  public boolean isQuoted(int field) {
    return quoted[field];
  }

  /** The count without the empty fields at the end. */
  public int filled() {
    int filled = count;
    while (filled > 0 && starts[filled - 1] == ends[filled - 1]) {
      filled--;
    }
    return filled;
  }

  /** The field's value if it is the plain form of a long of zero or more; otherwise negative. */
  public long natural(int field) {
    if (plain) {
      return naturals[field];
    }
    byte[] bytes = bytes(field);
    int from = starts[field];
    if (!isNatural(bytes, from, ends[field])) {
      return -1;
    }
    long value = 0; // Nineteen digits overflow into the sign at most.
    for (int i = from; i < ends[field]; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  public double plainNumber(int field, Numerals numerals) {
    return numerals.readPlain(bytes(field), starts[field], ends[field]);
  }

  public String text(int field) {
    String text = Utf8.text(bytes(field), starts[field], ends[field]);
    return quoted[field] ? text : StringUtils.strip(text, PADDING);
  }

  public List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }

  /** Whether digits in this place would be few enough, and have no zero in front. */
  private static boolean isNatural(byte[] bytes, int from, int to) {
    return to - from == 1 || (to > from && to - from <= LONGEST_NATURAL && bytes[from] != '0');
  }

  /** Whether a byte means nothing to the cutting, wherever it stands. */
  static boolean isOrdinary(int b) {
    return b < 0 || (b > '#' && b != '{');
  }

  private byte[] bytes(int field) {
    return quoted[field] ? unquoted : line;
  }

  private Quotes cut(Lines lines) {
    line = lines.bytes();
    start = lines.start();
    end = lines.end();
    plain = false;
    Quotes quotes = cut(Escape.DOUBLED);
    if (unquotedLength > 0 && hasEscapedQuote() && (quotes != Quotes.CLOSED || hasBareQuote())) {
      return cut(Escape.BACKSLASH) == Quotes.CLOSED ? Quotes.CLOSED : cut(Escape.DOUBLED);
    }
    return quotes;
  }

  private Quotes cut(Escape escape) {
    count = 0;
    unquotedLength = 0;
    int at = skipSpaces(start);
    while (!spaced || (at < end && !startsRemark(at))) {
      if (at < end && line[at] == '"' && escape != Escape.NONE) {
        int closed = addQuoted(at + 1, escape == Escape.BACKSLASH);
        if (closed < 0) {
          return Quotes.OPEN;
        }
        at = spaced ? closed : skipSpaces(closed);
        if (at < end && !isDelimiter(line[at])) {
          return Quotes.STRAY;
        }
      } else {
        at = addBare(at);
      }
      if (at == end) {
        break;
      }
      at = skipSpaces(at + 1);
    }
    return Quotes.CLOSED;
  }

  private int addBare(int from) {
    int at = count == 2 && startsDictionary(from) ? end : from;
    while (at < end && !isDelimiter(line[at])) {
      at++;
    }
    add(from, trimmedEnd(from, at), false);
    return at;
  }

  /** Returns the offset after the closing quote, or -1 if there is none. */
  private int addQuoted(int from, boolean backslashes) {
    if (unquoted.length < end - start) {
      unquoted = Arrays.copyOf(unquoted, 2 * (end - start));
    }
    int first = unquotedLength;
    int at = from;
    while (at < end) {
      byte next = at + 1 < end ? line[at + 1] : 0;
      boolean escape =
          backslashes
              ? line[at] == '\\' && (next == '"' || next == '\\')
              : line[at] == '"' && next == '"';
      if (line[at] == '"' && !escape) {
        add(first, unquotedLength, true);
        return at + 1;
      }
      unquoted[unquotedLength++] = escape ? next : line[at];
      at += escape ? 2 : 1;
    }
    return -1;
  }

  private void add(int from, int to, boolean inQuotes) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
      quoted = Arrays.copyOf(quoted, 2 * count);
      naturals = Arrays.copyOf(naturals, 2 * count);
    }
    starts[count] = from;
    ends[count] = to;
    quoted[count++] = inQuotes;
  }

  private boolean isDelimiter(byte b) {
    return spaced ? isSpace(b) : b == delimiter;
  }

  private int skipSpaces(int from) {
    int at = from;
    while (at < end && isSpace(line[at]) && (spaced || line[at] != delimiter)) {
      at++;
    }
    return at;
  }

  private int trimmedEnd(int from, int to) {
    int kept = to;
    while (kept > from && isSpace(line[kept - 1])) {
      kept--;
    }
    return kept;
  }

  private boolean startsDictionary(int at) {
    return at < end && line[at] == '{' && line[trimmedEnd(at, end) - 1] == '}';
  }

  /** A lone # after two fields. */
  private boolean startsRemark(int at) {
    return line[at] == '#' && count >= 2 && (at + 1 == end || isSpace(line[at + 1]));
  }

  private boolean hasEscapedQuote() {
    for (int i = start + 1; i < end; i++) {
      if (line[i] == '"' && line[i - 1] == '\\') {
        return true;
      }
    }
    return false;
  }

  private boolean hasBareQuote() {
    return IntStream.range(0, count).anyMatch(i -> !quoted[i] && text(i).contains("\""));
  }
}
