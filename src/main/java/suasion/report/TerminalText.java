package suasion.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The text that ends a run on the terminal. */
public final class TerminalText {
  private static final int ID_WIDTH = 24;

  private final StringBuilder text = new StringBuilder();

  /** A column of a table of agents. */
  record Column(String name, Function<AgentOutcome, String> cell) {}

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

  static String move(double before, double after) {
    return fixed(before) + " -> " + fixed(after);
  }

  static String fixed(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public void line(String format, Object... values) {
    text.append(printable(String.format(Locale.ROOT, format, values))).append('\n');
  }

  static int idWidth(Stream<String> ids) {
    return Math.max(5, Math.min(ID_WIDTH, ids.mapToInt(String::length).max().orElseThrow()));
  }

  /** Each agent's id and innate opinion, and two more columns. */
  void table(String title, List<AgentOutcome> agents, Column first, Column second) {
    if (agents.isEmpty()) {
      return;
    }
    int width = idWidth(agents.stream().map(AgentOutcome::id));
    String layout = "  %-" + width + "." + width + "s  %8s  %16s  %18s";
    line("\n%s:", title);
    line(layout, "agent", "opinion", first.name(), second.name());
    for (AgentOutcome agent : agents) {
      line(
          layout,
          agent.id().replace('\n', '?'),
          fixed(agent.opinion()),
          first.cell().apply(agent),
          second.cell().apply(agent));
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
