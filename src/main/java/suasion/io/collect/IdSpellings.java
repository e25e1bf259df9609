package suasion.io.collect;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import suasion.io.text.Utf8;
import suasion.model.Ids;

/**
 * Ids that programs respell on the way: {@code 7} saved as {@code 7.0}, {@code 7,0} or {@code
 * 7e+00}, accents saved apart from their letters, and {@code @ann} saved as {@code '@ann} to keep a
 * spreadsheet from running it. They are left as they came unless the input holds two spellings of
 * one id.
 */
public final class IdSpellings {
  private static final Pattern DECIMAL =
      Pattern.compile("-?(?:0|[1-9]\\d{0,18})(?:\\.(\\d{1,20}))?(?:[eE]\\+(\\d\\d))?");
  private static final Set<String> SPREADSHEET_ERRORS =
      Set.of("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!");
  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)na|n/a|nan|null|none|<na>|\\\\N|(grand )?totals?:?|sum");
  private static final Pattern GUARD = Pattern.compile("'++\\s*[=+\\-@\\t\\r]");
  private static final int LONGEST_PLACEHOLDER = 13;

  /** Spreadsheets show, and save, integers of twelve digits and more with an exponent. */
  private static final int LEAST_ROUNDED_EXPONENT = 11;

  /** Text of the characters before this one is composed already. */
  private static final char FIRST_ACCENT = 0x300;

  private IdSpellings() {}

  /** Without one {@code '} that guards it, if it has any. */
  public static String unguarded(String id) {
    return id.charAt(0) == '\'' && GUARD.matcher(id).lookingAt() ? id.substring(1) : id;
  }

  public static String canonical(String written) {
    String id = unguarded(written).equals(written) ? written : written.replaceFirst("^'+", "");
    if (id.endsWith(",0") || id.endsWith(",00")) {
      id = id.replaceFirst("^(0|-?[1-9]\\d*),0+$", "$1");
    }
    Matcher decimal = decimal(id);
    if (decimal != null) {
      BigDecimal value = new BigDecimal(id).stripTrailingZeros();
      return value.scale() <= 0 ? value.toPlainString() : id;
    }
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) >= FIRST_ACCENT) {
        return Normalizer.normalize(id, Normalizer.Form.NFC);
      }
    }
    return id;
  }

  /** Whether this is what a spreadsheet leaves of a long integer, such as 1.23457E+17. */
  static boolean isRounded(String id) {
    Matcher decimal = decimal(id);
    if (decimal == null || decimal.group(2) == null) {
      return false;
    }
    int exponent = Integer.parseInt(decimal.group(2));
    int decimals = decimal.group(1) == null ? 0 : decimal.group(1).length();
    return exponent >= LEAST_ROUNDED_EXPONENT && decimals < exponent;
  }

  public static boolean isSpreadsheetError(String id) {
    return id.startsWith("#") && SPREADSHEET_ERRORS.contains(id);
  }

  static boolean isPlaceholder(String id) {
    return id.length() <= LONGEST_PLACEHOLDER
        && "nNtTgGsS<\\".indexOf(id.charAt(0)) >= 0 // Spares most ids the pattern.
        && PLACEHOLDER.matcher(id).matches();
  }

  /** The {@linkplain Ids#key key} that an id has in its plain spelling. */
  public static long plainKey(Ids ids, int row) {
    return ids.isNumber(row) ? ids.key(row) : plainKey(ids.text(row));
  }

  public static long plainKey(String id) {
    Ids.Builder one = new Ids.Builder(1);
    one.add(id.isEmpty() ? id : canonical(Utf8.unmarked(id)));
    return one.build().key(0);
  }

  private static @Nullable Matcher decimal(String id) {
    if (id.charAt(0) > '9' || (id.indexOf('.') < 0 && id.indexOf('+') < 0)) {
      return null;
    }
    Matcher matcher = DECIMAL.matcher(id);
    return matcher.matches() ? matcher : null;
  }
}
