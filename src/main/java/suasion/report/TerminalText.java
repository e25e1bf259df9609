package suasion.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The text that ends a run on the terminal. */
public final class TerminalText {
  private static final int ID_WIDTH = 24;

  private final StringBuilder text = new StringBuilder();

  /** Users' text must not steer the terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }

  /** So many significant digits, without an exponent. */
  public static String number(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  static String fixed(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public void line(String format, Object... values) {
    text.append(printable(String.format(Locale.ROOT, format, values))).append('\n');
  }

  /** Names are set flush left, and figures flush right. A table without rows is left out. */
  void table(String title, TextTable table) {
    if (table.rows().isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>(List.of(table.head()));
    rows.addAll(table.rows());
    StringBuilder layout = new StringBuilder();
    for (int column = 0; column < table.head().size(); column++) {
      int at = column;
      int width = rows.stream().mapToInt(row -> row.get(at).length()).max().orElseThrow();
      layout.append(
          column < table.labels()
              ? "  %%-%s.%<ss".formatted(Math.min(ID_WIDTH, width))
              : "  %" + (width + 1) + "s");
    }
    line("\n%s:", title);
    rows.forEach(
        row ->
            line(layout.toString(), row.stream().map(cell -> cell.replace('\n', '?')).toArray()));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
