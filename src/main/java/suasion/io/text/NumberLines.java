package suasion.io.text;

import java.util.function.IntPredicate;

/**
 * Reads a run of lines whose wanted fields are all plain numbers, straight into columns. It stops
 * before any line that {@link LineFields} and {@link Numerals} might read otherwise or remark on.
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
      int next = readLine(bytes, start, rows);
      if (next < 0) {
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
    int found = 0;
    boolean plain = true;
    for (int field = 0; plain; field++) {
      int from = at;
      at += bytes[at] == '-' ? 1 : 0;
      int first = at;
      long digits = 0;
      for (int digit; (char) (digit = bytes[at] - '0') <= 9; at++) {
        digits = 10 * digits + digit;
      }
      int whole = at - first;
      if (integers[field].length > 0) {
        integers[field][row] = digits;
        plain =
            first == from
                & whole > 0
                & whole <= LONGEST_INTEGER
                & (whole == 1 | bytes[first] != '0');
      } else if (reals[field].length > 0) {
        int point = bytes[at] == '.' ? 1 : 0;
        int significant = digits > 0 ? whole : 0;
        at += point;
        for (int digit; (char) (digit = bytes[at] - '0') <= 9; at++) {
          digits = 10 * digits + digit;
          significant += (int) (-digits >>> 63) | significant >>> 4;
        }
        int decimals = at - first - whole - point;
        double size = Numerals.divide(digits, significant, decimals);
        reals[field][row] = first == from ? size : -size;
        found += point;
        plain =
            whole > 0
                & whole <= LONGEST_INTEGER
                & !Double.isNaN(size)
                & !Numerals.mayBeThousands(whole + decimals, decimals, bytes[first]);
      } else {
        while (bytes[at] != delimiter
            && bytes[at] > 0
            && (LineFields.isOrdinary(bytes[at]) || bytes[at] == ' ')) {
          at++;
        }
        if (spans[field].length > 0) {
          spans[field][row] = (long) from << Integer.SIZE | at;
        }
        // The first sign of a line may make it a comment.
        plain =
            at > from
                && bytes[from] != ' '
                    & bytes[at - 1] != ' '
                    & (field > 0 | (bytes[from] >= '0' & bytes[from] != '`'));
      }
      if (field == integers.length - 1) {
        at += bytes[at] == '\r' ? 1 : 0;
        plain &= bytes[at] == '\n';
        points += plain ? found : 0;
        return plain ? at + 1 : -1;
      }
      plain &= bytes[at++] == delimiter;
    }
    return -1;
  }
}
