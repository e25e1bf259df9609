package suasion.io.text;

import java.util.function.IntPredicate;

/**
 * Reads a run of lines whose wanted fields are all plain numbers or plain words, straight into
 * columns. It stops before any line that {@link LineFields} and {@link Numerals} might read
 * otherwise or remark on.
 */
public final class NumberLines {
  private static final int LONGEST_INTEGER = 18;

  private final byte delimiter;

  /** For each field, where its values go. Both arrays are empty if it is not wanted. */
  private final long[][] integers;

  private final double[][] reals;

  /** For each field, where to note the start and the end of its text, if that is what is wanted. */
  private final long[][] spans;

  private int points;

  /**
   * Field {@code positions[c]} of a line goes to column c of whichever array has room.
   *
   * @param isText the columns that take plain words in ASCII, as its place in {@link Lines#buffer}
   */
  public NumberLines(
      Delimiter delimiter,
      int width,
      int[] positions,
      long[][] integerColumns,
      double[][] realColumns,
      IntPredicate isText) {
    spans = new long[width][0];
    this.delimiter = delimiter.symbol;
    integers = new long[width][0];
    reals = new double[width][0];
    for (int column = 0; column < positions.length; column++) {
      (isText.test(column) ? spans : integers)[positions[column]] = integerColumns[column];
      reals[positions[column]] = realColumns[column];
    }
  }

  /** The decimal points in the wanted fields of the last run. */
  public int points() {
    return points;
  }

  /** Returns how many lines it has read, which may be none. */
  public int read(Lines lines, int most) {
    byte[] bytes = lines.buffer();
    int last = lines.lastStart();
    int start = lines.unread();
    int rows = 0;
    points = 0;
    while (rows < most && start <= last) {
      int earlierPoints = points;
      int next = readLine(bytes, start, rows);
      if (next < 0) {
        points = earlierPoints;
        break;
      }
      start = next;
      rows++;
    }
    lines.pass(rows, start);
    return rows;
  }

  /** Returns where the next line starts, or -1 if this one is not plain. */
  private int readLine(byte[] bytes, int start, int row) {
    int at = start;
    for (int field = 0; ; field++) {
      if (integers[field].length > 0) {
        at = readInteger(bytes, at, integers[field], row);
      } else if (reals[field].length > 0) {
        at = readReal(bytes, at, reals[field], row);
      } else {
        at = readWords(bytes, at, field, row);
      }
      if (at < 0) {
        return -1;
      }
      if (field == integers.length - 1) {
        at += bytes[at] == '\r' ? 1 : 0;
        return bytes[at] == '\n' ? at + 1 : -1;
      }
      if (bytes[at++] != delimiter) {
        return -1;
      }
    }
  }

  // Each of these returns where its field ends, or -1 if that is not plain.

  private static int readInteger(byte[] bytes, int from, long[] column, int row) {
    int at = from;
    long value = 0;
    for (; bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      value = 10 * value + (bytes[at] - '0');
    }
    column[row] = value;
    return at == from + 1 || (at > from && at - from <= LONGEST_INTEGER && bytes[from] != '0')
        ? at
        : -1;
  }

  private int readReal(byte[] bytes, int from, double[] column, int row) {
    int first = bytes[from] == '-' ? from + 1 : from;
    int at = first;
    long digits = 0;
    for (; bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      digits = 10 * digits + (bytes[at] - '0');
    }
    int whole = at - first;
    int significant = digits == 0 ? 0 : whole;
    int decimals = 0;
    if (bytes[at] == '.') {
      points++;
      for (at++; bytes[at] >= '0' && bytes[at] <= '9'; at++, decimals++) {
        digits = 10 * digits + (bytes[at] - '0');
        significant += (significant | digits) == 0 ? 0 : 1;
      }
    }
    double size = Numerals.divide(digits, significant, decimals);
    column[row] = first == from ? size : -size;
    boolean plain = whole > 0 && whole <= LONGEST_INTEGER && !Double.isNaN(size);
    return plain && !Numerals.mayBeThousands(whole + decimals, decimals, bytes[first]) ? at : -1;
  }

  private int readWords(byte[] bytes, int from, int field, int row) {
    int at = from;
    while (bytes[at] != delimiter
        && bytes[at] > 0
        && (LineFields.isOrdinary(bytes[at]) || bytes[at] == ' ')) {
      at++;
    }
    if (spans[field].length > 0) {
      spans[field][row] = ((long) from << Integer.SIZE) | at;
    }
    boolean mayBeComment = field == 0 && (bytes[from] < '0' || bytes[from] == '`');
    return at > from && bytes[from] != ' ' && bytes[at - 1] != ' ' && !mayBeComment ? at : -1;
  }
}
