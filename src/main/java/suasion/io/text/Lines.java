package suasion.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The lines of a file or of a slice of one, as bytes. They end in LF, CRLF or CR. As in Hadoop's
 * input formats, a slice reads on to the end of its last line, and the next skips that remainder.
 */
public final class Lines {
  public static final int LONGEST = 16 << 20;

  /** A line, or a row of several, is past the limit. */
  public static final class TooLongException extends IOException {
    private static final long serialVersionUID = 1;

    public TooLongException(long line) {
      super("line " + line + " is longer than " + (LONGEST >> 20) + " MiB, which is the limit");
    }
  }

  private static final int BUFFER = 1 << 16;

  private final InputStream stream;
  private final long last;

  /** The bytes from {@link #unread} to {@link #filled} are still to come. A zero follows them. */
  private byte[] buffer = new byte[BUFFER + 1];

  private int unread;
  private int filled;
  private boolean exhausted;

  /** Holds the current line from {@link #start} to {@link #end}: the buffer, or a joined copy. */
  private byte[] line = buffer;

  private int start;
  private int end;
  private long position;
  private long count;
  private long number;
  private boolean overran;

  /** Reads the lines that start at offsets up to {@code last}, from a stream at a position. */
  public Lines(InputStream stream, long position, long last) {
    this.stream = stream;
    this.position = position;
    this.last = last;
  }

  public static Lines of(byte[] bytes) {
    return new Lines(new ByteArrayInputStream(bytes), 0, Long.MAX_VALUE);
  }

  public boolean next() throws IOException {
    number = count + 1;
    return position <= last && read();
  }

  /** Adds the next line to this one, for a quoted field with a line break in it. */
  boolean extend() throws IOException {
    overran |= position > last;
    int before = end - start;
    byte[] joined = Arrays.copyOfRange(line, start, end + 1);
    boolean more = read();
    if (more) {
      checkLength(before + 1 + end - start);
      joined = Arrays.copyOf(joined, before + 2 + end - start);
      joined[before] = '\n';
      System.arraycopy(line, start, joined, before + 1, end - start);
    }
    line = joined;
    start = 0;
    end = joined.length - 1;
    return more;
  }

  /** Passes over what stands above the first row. */
  public void skip(long lines) throws IOException {
    while (count < lines && read()) {
      overran |= count < lines && position > last;
    }
  }

  public void skipPartialLine() throws IOException {
    read();
    count = 0;
  }

  /** For a reader that finds the end of the next line itself, starting at {@link #unread}. */
  public byte[] buffer() {
    return buffer;
  }

  public int unread() {
    return unread;
  }

  /** Like {@link #next}, for a line known to end at this offset. False if that is not yet sure. */
  boolean nextUpTo(int lineBreak) {
    if (position > last || lineBreak + 1 >= filled) {
      return false;
    }
    take(lineBreak);
    number = count;
    return true;
  }

  /** The last offset in the buffer at which a line of this slice may start. */
  int lastStart() {
    return unread + (int) Math.min(filled, Math.max(-1, last - position));
  }

  /**
   * Passes over so many whole lines, which end before this offset. The first is then the current.
   */
  void pass(int lines, int after) {
    position += after - unread;
    unread = after;
    number = count + 1;
    count += lines;
  }

  /** Whether a line was read that the next slice takes for its own. */
  public boolean overran() {
    return overran;
  }

  /** The number, within the slice, of the line on which the current row starts. */
  public long number() {
    return number;
  }

  public long count() {
    return count;
  }

  /** Valid from {@link #start} to {@link #end}. */
  byte[] bytes() {
    return line;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** The line as a message shows it. */
  public String quoted() {
    return Messages.quote(text());
  }

  public String text() {
    return Utf8.text(line, start, end);
  }

  /** The first byte that is no space, from 0 to 255; -1 on a blank line. */
  public int firstByte() {
    for (int i = start; i < end; i++) {
      if (!LineFields.isSpace(line[i])) {
        return Byte.toUnsignedInt(line[i]);
      }
    }
    return -1;
  }

  /** Whether it starts with #, % or a lone //, or is a code fence pasted along with the table. */
  public boolean isComment() {
    int first = firstByte();
    return first == '#'
        || first == '%'
        || ((first == '`' || first == '/')
            && Stream.of("```", "// ").anyMatch(text().strip()::startsWith));
  }

  /** Goes to the next line that is neither blank nor a comment. */
  public boolean nextData() throws IOException {
    while (next()) {
      if (firstByte() >= 0 && !isComment()) {
        return true;
      }
    }
    return false;
  }

  private boolean read() throws IOException {
    int at = unread;
    while (true) {
      while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      checkLength(at - unread);
      if (at + 1 < filled || exhausted) { // The byte after a CR may belong to it.
        break;
      }
      at -= unread;
      refill();
    }
    if (unread == filled) {
      start = 0;
      end = 0;
      return false;
    }
    take(at);
    return true;
  }

  private void take(int lineBreak) {
    int after =
        Math.min(
            filled,
            lineBreak + (buffer[lineBreak] == '\r' && buffer[lineBreak + 1] == '\n' ? 2 : 1));
    if (line != buffer) { // Storing a reference costs the collector more than this test.
      line = buffer;
    }
    start = unread;
    end = lineBreak;
    position += after - unread;
    unread = after;
    count++;
  }

  private void refill() throws IOException {
    filled -= unread;
    if (unread > 0) {
      System.arraycopy(buffer, unread, buffer, 0, filled);
    }
    unread = 0;
    if (filled == buffer.length - 1) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    int added = stream.read(buffer, filled, buffer.length - 1 - filled);
    exhausted = added < 0;
    filled += Math.max(0, added);
    buffer[filled] = 0;
  }

  private void checkLength(int length) throws TooLongException {
    if (length > LONGEST) {
      throw new TooLongException(Math.max(number, 1));
    }
  }
}
