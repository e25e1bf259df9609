package suasion.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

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

  /** Each agent's id and innate opinion, and two more columns. */
  void table(String title, List<AgentOutcome> agents, Column first, Column second) {
    if (agents.isEmpty()) {
      return;
    }
    int longest = agents.stream().mapToInt(agent -> agent.id().length()).max().orElseThrow();
    int width = Math.max(5, Math.min(ID_WIDTH, longest));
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
