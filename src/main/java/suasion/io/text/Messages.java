package suasion.io.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import suasion.model.BadInputException;

/** Puts users' values into messages: short, on one line, and harmless in a terminal. */
public final class Messages {
  /** What Unicode shows for bytes that are no character. */
  static final char REPLACEMENT = 0xFFFD;

  private static final int LONGEST_VALUE = 60;
  private static final int LONGEST_CAUSE = 300;
  private static final int LONGEST_LIST = 12;

  private Messages() {}

  public static String quote(String value) {
    return "'" + printable(value, LONGEST_VALUE) + "'";
  }

  public static String list(List<String> values) {
    return values.stream()
            .limit(LONGEST_LIST)
            .map(Messages::quote)
            .collect(Collectors.joining(", "))
        + (values.size() > LONGEST_LIST ? ", ..." : "");
  }

  public static String number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-6 && size < 1e19)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "1 row" and "1,204 rows". */
  public static String counted(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String cause(Throwable failure) {
    String message = failure.getMessage();
    return message == null || message.isBlank()
        ? failure.getClass().getSimpleName()
        : clause(message);
  }

  /** A library's message, to stand inside a sentence. */
  public static String clause(String message) {
    return printable(message.strip().replaceAll("\\s+", " ").replaceAll("\\.$", ""), LONGEST_CAUSE);
  }

  public static BadInputException unreadable(String name, Throwable failure) {
    return new BadInputException(name + " cannot be read: " + cause(root(failure)) + ".", failure);
  }

  /** For what a decompressor or the reader of lines throws. */
  public static BadInputException damaged(String name, IOException failure) {
    return new BadInputException(
        failure instanceof Lines.TooLongException
            ? name + " " + cause(failure) + "."
            : name + " is damaged or cut short (" + cause(root(failure)) + ").",
        failure);
  }

  private static Throwable root(Throwable failure) {
    return Objects.requireNonNullElse(ExceptionUtils.getRootCause(failure), failure);
  }

  private static String printable(String marked, int longest) {
    String value = Utf8.unmarked(marked);
    return value.codePoints().limit(longest).mapToObj(Messages::shown).collect(Collectors.joining())
        + (value.codePointCount(0, value.length()) > longest ? "..." : "");
  }

  private static String shown(int c) {
    return Character.isISOControl(c) || Character.getType(c) == Character.FORMAT
        ? String.format(Locale.ROOT, "\\u%04x", c)
        : Character.toString(c == Utf8.UNDECODABLE ? REPLACEMENT : c);
  }
}
