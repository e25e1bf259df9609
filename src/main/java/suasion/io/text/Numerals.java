package suasion.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people write them, in any locale: {@code 0.5}, {@code 0,5}, {@code 5E-1}, {@code
 * 50%}, {@code 1 234,5}. Only the shape of {@code 1,234} and {@code 1.234} can mean two things. It
 * is read as a fraction unless the decimal mark is known, and flagged for the caller.
 */
public final class Numerals {
  /** What stands before the decimals. */
  public enum Mark {
    POINT,
    COMMA
  }

  private static final int LONGEST = 400;
  private static final int EXACT_DIGITS = 15;
  private static final int LONG_DIGITS = 18;

  /** Those that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?=[.,]?\\d)(\\d*+([.,])?\\d*+)(?:[eE][+-]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([., '’])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)([.,])\\d+)?");

  /** What R, pandas, SQL, spreadsheets and survey tools write for a value that is not there. */
  private static final Set<String> MISSING =
      Set.of(
          "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "-nan", "null", "#null!", "\\n", "none",
          "nil", "missing", ".", "-", "--", "–", "—", "?");

  private final @Nullable Mark known;
  private @Nullable Mark mark;
  private boolean unsure;
  private boolean percent;

  public Numerals(Optional<Mark> known) {
    this.known = known.orElse(null);
  }

  /** As {@link #read} takes it when the decimal mark is not known. */
  public static double valueOf(String text) {
    return new Numerals(Optional.empty()).read(text);
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(literal(text)) || !Double.isNaN(valueOf(text));
  }

  public static boolean isMissing(String text) {
    return MISSING.contains(Utf8.unmarked(text).strip().toLowerCase(Locale.ROOT));
  }

  /** Whether it is a number, and not a whole one. */
  public static boolean isFraction(String text) {
    return Math.abs(valueOf(text) % 1) > 0;
  }

  /** The value of a number without a comma, whose point marks decimals; otherwise NaN. */
  public static double literal(String text) {
    Numerals numerals = new Numerals(Optional.of(Mark.POINT));
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    double value = numerals.readPlain(bytes, 0, bytes.length);
    return Double.isNaN(value) && text.indexOf(',') < 0 && text.indexOf('%') < 0
        ? numerals.read(text)
        : value;
  }

  /** The decimal mark of the last number read, if it had one or its thousands implied one. */
  public @Nullable Mark mark() {
    return mark;
  }

  /** Whether the last number's mark may as well have set off thousands. */
  public boolean unsure() {
    return unsure && known == null;
  }

  /**
   * The fast path: a minus, digits with at most one point, and an exponent of two digits. NaN for
   * all else, numbers included.
   */
  public double readPlain(byte[] bytes, int from, int to) {
    int first = from < to && bytes[from] == '-' ? from + 1 : from;
    long digits = 0;
    int significant = 0;
    int point = -1;
    int at = first;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
        significant += Integer.signum(significant | digit);
      } else if (bytes[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int count = at - first - (point < 0 ? 0 : 1);
    int decimals = point < 0 ? 0 : at - point - 1;
    if (count == 0 || count > 2 * EXACT_DIGITS || (at < to && !isExponent(bytes, at, to))) {
      return Double.NaN;
    }
    mark = point < 0 ? null : Mark.POINT;
    unsure = at == to && mayBeThousands(count, decimals, bytes[first]);
    if (unsure && known == Mark.COMMA) {
      return Double.NaN;
    }
    return value(bytes, from, to, at == to ? divide(digits, significant, decimals) : Double.NaN);
  }

  /** Adds the sign to a size, or parses the text if the size is not known. */
  private static double value(byte[] bytes, int from, int to, double size) {
    if (Double.isNaN(size)) {
      return parse(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1));
    }
    return bytes[from] == '-' ? -size : size;
  }

  /** Whether it has the shape of 1.234. */
  static boolean mayBeThousands(int digits, int decimals, byte first) {
    return decimals == 3 && digits > 3 && digits <= 6 && first != '0';
  }

  private static boolean isExponent(byte[] bytes, int from, int to) {
    return to - from == 4
        && (bytes[from] | ' ') == 'e'
        && (bytes[from + 1] == '+' || bytes[from + 1] == '-')
        && Character.isDigit(bytes[from + 2])
        && Character.isDigit(bytes[from + 3]);
  }

  /** The double nearest to digits / 10^decimals, or NaN where that takes a full parser. */
  static double divide(long digits, int significant, int decimals) {
    if (significant > LONG_DIGITS || decimals >= POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    double power = POWERS_OF_TEN[decimals];
    double high = (double) digits;
    double quotient = high / power;
    if (significant <= EXACT_DIGITS) {
      return quotient; // Both operands are exact, so it is correctly rounded.
    }
    // The fused operation gives the division's remainder exactly. The correction is then good to
    // some 50 bits, so it decides the rounding unless it lies right beside a tie.
    double correction =
        (Math.fma(-quotient, power, high) + (double) (digits - (long) high)) / power;
    double nearest = quotient + correction * (1 + 1e-9);
    return nearest == quotient + correction * (1 - 1e-9) ? nearest : Double.NaN;
  }

  /** Whether the last text that was {@linkplain #read read} ended in a percent sign. */
  public boolean percent() {
    return percent;
  }

  /** NaN if the text is no number. 50% is 0.5. */
  public double read(String written) {
    mark = null;
    unsure = false;
    String text = written.length() > LONGEST ? "" : toAscii(Utf8.unmarked(written));
    percent = text.endsWith("%");
    double value = readAscii(percent ? text.substring(0, text.length() - 1).strip() : text);
    // By the decimal digits, so that 35% is the same double as 0.35.
    return percent && Double.isFinite(value) && Math.abs(value) != Double.MIN_VALUE
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  private double readAscii(String text) {
    Matcher plain = PLAIN.matcher(text);
    Matcher grouped = GROUPED.matcher(text);
    boolean isGrouped = grouped.matches();
    if (plain.matches()) {
      mark = markOf(plain.group(2));
      unsure = isGrouped;
      if (!isGrouped || known == null || known == mark) {
        double value = parse(text.replace(',', '.'));
        // What is too small for a double must not pass for zero.
        boolean vanished = value == 0 && plain.group(1).chars().anyMatch(c -> c > '0');
        return vanished ? Math.copySign(Double.MIN_VALUE, value) : value;
      }
    }
    if (!isGrouped) {
      return Double.NaN;
    }
    mark =
        switch (grouped.group(1)) {
          case "," -> Mark.POINT;
          case "." -> Mark.COMMA;
          default -> markOf(grouped.group(2));
        };
    return parse(text.replace(grouped.group(1), "").replace(',', '.'));
  }

  private static double parse(String decimal) {
    return NumberInput.parseDouble(decimal, true);
  }

  private static @Nullable Mark markOf(@Nullable String symbol) {
    return symbol == null ? null : symbol.equals(".") ? Mark.POINT : Mark.COMMA;
  }

  /** Replaces the digits of other scripts, and typographers' spaces and signs. */
  private static String toAscii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (Character.isDigit(c)) {
        chars[i] = Character.forDigit(Character.digit(c, 10), 10);
      } else if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      } else if (c == '−' || c == '－') {
        chars[i] = '-';
      } else if (c == '．') {
        chars[i] = '.';
      } else if (c == '％') {
        chars[i] = '%';
      }
    }
    return new String(chars).strip();
  }
}
