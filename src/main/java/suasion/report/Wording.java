package suasion.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Numbers as people read them, in any locale, and users' text made safe and short. */
public final class Wording {
  private static final int MOST_DECIMALS = 12;

  private Wording() {}

  /** Four significant digits, or every digit before the point. */
  public static String number(double value) {
    return number(value, 4);
  }

  public static String number(double value, int digits) {
    double size = Math.abs(value);
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (size != 0 && (size < 1e-4 || size >= 1e15)) {
      return format("0.##E0", value).replace('E', 'e');
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    int whole = exact.precision() - exact.scale();
    return format("#,##0.############", exact.round(new MathContext(Math.max(digits, whole))));
  }

  /** The decimals that show three digits of the scale, and two of the difference if any. */
  public static int decimals(double scale, double difference) {
    double forScale = 3 - Math.floor(Math.log10(scale));
    double forDifference = difference == 0 ? 0 : 1 - Math.floor(Math.log10(Math.abs(difference)));
    return (int) Math.max(0, Math.min(MOST_DECIMALS, Math.max(forScale, forDifference)));
  }

  public static String fixed(double value, int decimals, RoundingMode rounding) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, rounding).toPlainString()
        : Double.toString(value);
  }

  /** Two values, with the decimals that tell them apart. Whole numbers have none. */
  static String move(double before, double after) {
    double size = Math.max(Math.abs(before), Math.abs(after));
    int decimals =
        before % 1 == 0 && after % 1 == 0 ? 0 : decimals(Math.max(1, size), after - before);
    return fixed(before, decimals, RoundingMode.HALF_EVEN)
        + " -> "
        + fixed(after, decimals, RoundingMode.HALF_EVEN);
  }

  /** Two digits of a share, or a dash if it is a share of nothing. */
  static String percent(double share) {
    return Double.isFinite(share) ? number(100 * share, 2) + "%" : "-";
  }

  /** A share that is claimed as "at least", so it is rounded down. */
  public static String percentAtLeast(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).setScale(0, RoundingMode.FLOOR) + "%";
  }

  /** Cuts out the middle of a long text, since ids and paths differ at either end. */
  public static String clip(String text, int length) {
    int size = text.codePointCount(0, text.length());
    if (size <= length) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, length / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -((length - 1) / 2)));
  }

  public static String capitalized(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** At most so many items, evenly spaced, with the first and the last among them. */
  public static <T> List<T> thin(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get((int) (i * (items.size() - 1L) / (most - 1))))
            .toList();
  }

  /** An HTML element that holds this text and nothing else. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + text.replace("&", "&amp;").replace("<", "&lt;") + "</" + tag + ">";
  }

  private static String format(String pattern, Number value) {
    return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value);
  }
}
