package suasion.io.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes rows as UTF-8 CSV with a header, quoted as in RFC 4180. A missing value is empty. */
public final class CsvEncoder {
  /**
   * The start of a text that a spreadsheet would run; a negative number is harmless. Text that
   * already looks guarded is guarded again, so that two ids never become one.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(?!-[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?\\z)'*\\s*[=+\\-@\\t\\r]");

  private static final int CHUNK_CHARS = 1 << 16;

  private CsvEncoder() {}

  /** Returns the number of rows. */
  public static long write(List<TableColumn> columns, Iterator<RowBatch> batches, OutputStream out)
      throws IOException {
    StringBuilder text = new StringBuilder();
    appendLine(text, columns.stream().map(TableColumn::name).toArray());
    long rows = 0;
    while (batches.hasNext()) {
      RowBatch batch = batches.next();
      for (int row = 0; row < batch.size(); row++) {
        appendLine(text, batch.row(row, columns));
        if (text.length() >= CHUNK_CHARS) {
          drain(text, out);
        }
      }
      rows += batch.size();
    }
    drain(text, out);
    return rows;
  }

  private static void drain(StringBuilder text, OutputStream out) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    text.setLength(0);
  }

  private static void appendLine(StringBuilder line, @Nullable Object[] values) {
    for (Object value : values) {
      if (value instanceof Double number) {
        // The form of Double.toString, which before Java 19 is several times slower.
        line.append(NumberOutput.toString(number, true));
      } else if (value instanceof String text) {
        line.append(quoted(guarded(text)));
      } else if (value != null) {
        line.append(value);
      }
      line.append(',');
    }
    line.setCharAt(line.length() - 1, '\n');
  }

  private static String guarded(String text) {
    boolean harmless = text.isEmpty() || Character.isLetterOrDigit(text.charAt(0));
    return !harmless && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Unquoted, an empty text would read as missing, "#a" as a comment, and " a" as "a". */
  private static String quoted(String text) {
    boolean plain =
        !text.isEmpty()
            && "#%`/{".indexOf(text.charAt(0)) < 0
            && !isSpace(text.charAt(0))
            && !isSpace(text.charAt(text.length() - 1));
    for (int i = 0; plain && i < text.length(); i++) {
      char c = text.charAt(i);
      plain = c != ',' && c != '"' && c != '\n' && c != '\r';
    }
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c == 0xFEFF || Character.isSpaceChar(c);
  }
}
