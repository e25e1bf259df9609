package suasion.io.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import suasion.io.text.Utf8;
import suasion.options.Options;

/** The names that a table's columns are looked for by: the usual ones, and the options'. */
public final class ColumnNames {
  private static final Pattern POSITION = Pattern.compile("[1-9][0-9]{0,5}");

  /** Neo4j's import headers: {@code :START_ID(Person)}, {@code name:ID}, {@code weight:float}. */
  private static final Pattern TYPED =
      Pattern.compile(
          "(?i)([^:]*):(?:((?:start_|end_)?id)|int|long|float|double|byte|short|string)(?:\\(.*\\))?(?:\\{.*\\})?");

  /** A unit after a name, as in {@code opinion (%)}; and next a scale, as in {@code [1-7]}. */
  private static final Pattern PERCENT =
      Pattern.compile("(?i)(?<=.)(?:[(\\[]?%|[(\\[ _.](?:pct|percent|percentage))[)\\]]?$");

  private static final Pattern SCALE =
      Pattern.compile("(?<=.)[(\\[][-+]?\\d{1,3} ?(?:-|–|to|\\.\\.|,) ?[-+]?\\d{1,3}[)\\]]$");

  /** What pandas and R call a column of row names that had no name. */
  private static final Set<String> UNNAMED = Set.of("Unnamed: 0", "__index_level_0__", "...1");

  /** Names that may be those of ids, after the usual ones, from the likeliest down. */
  private static final List<String> MAYBE_IDS = List.of("index", "name", "label", "key", "");

  /** What {@code fit} writes beside the values that are read. */
  private static final Set<String> FITTED = Set.of("inertia", "observations");

  private final Set<String> usual = new HashSet<>();
  private final Set<String> chosen = new HashSet<>();

  public ColumnNames(TableKind kind, Options options) {
    for (ColumnRole role : kind.roles()) {
      usual.addAll(role.usualNames());
      options
          .find(role.option())
          .filter(choice -> !isPosition(choice) && !choice.equalsIgnoreCase(Columns.NONE))
          .ifPresent(choice -> chosen.add(fold(choice)));
    }
  }

  /** A name without its case, spaces, punctuation, type and unit. Empty for an unnamed index. */
  public static String fold(String written) {
    String name = UNNAMED.contains(written) ? "" : written;
    if (name.endsWith(")") || name.endsWith("]") || isPercent(name)) {
      name = SCALE.matcher(PERCENT.matcher(name).replaceFirst("")).replaceFirst("");
    }
    if (name.indexOf(':') >= 0) {
      Matcher typed = TYPED.matcher(name);
      name = typed.matches() ? typed.group(typed.group(2) == null ? 1 : 2) : name;
    }
    StringBuilder folded = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > ' ' && "_.-#~".indexOf(c) < 0 && c != Utf8.LEGACY && !Character.isSpaceChar(c)) {
        folded.append(Character.toLowerCase(c));
      }
    }
    return folded.toString();
  }

  /** Whether a column's name says that its numbers are percentages. */
  public static boolean isPercent(String name) {
    return PERCENT.matcher(name).find();
  }

  /** Whether a column is named as neither row numbers, ids nor what is known to go unread. */
  static boolean mayHoldValues(String name) {
    return !isIdLike(name) && !isFitted(name);
  }

  static boolean isFitted(String name) {
    return FITTED.contains(fold(name));
  }

  public static boolean isIdLike(String name) {
    return idRank(name) < Integer.MAX_VALUE;
  }

  /** Whether a column is called {@code id}, {@code node} or the like, and not just {@code name}. */
  public static boolean saysId(String name) {
    return idRank(name) < 0;
  }

  public static boolean isRowIndex(String name) {
    return fold(name).isEmpty() || fold(name).equals("index");
  }

  /** The lower, the likelier a column of this name is to hold what the edges call the agents. */
  public static int idRank(String name) {
    String folded = fold(name);
    if (MAYBE_IDS.contains(folded)) {
      return MAYBE_IDS.indexOf(folded);
    }
    List<String> ids = ColumnRole.ID.usualNames();
    return ids.contains(folded) ? ids.indexOf(folded) - ids.size() : Integer.MAX_VALUE;
  }

  public static boolean isPosition(String choice) {
    return POSITION.matcher(choice).matches();
  }

  public boolean knows(String name) {
    String folded = fold(name);
    return usual.contains(folded) || chosen.contains(folded);
  }

  public long count(List<String> cells) {
    return cells.stream().filter(this::knows).distinct().count();
  }

  /** Whether the cells must be a header. Single letters may as well be ids. */
  public boolean prove(List<String> cells) {
    List<String> folded = cells.stream().map(ColumnNames::fold).distinct().toList();
    return folded.stream().anyMatch(chosen::contains)
        || folded.stream().filter(name -> name.length() > 1 && usual.contains(name)).count() >= 2;
  }
}
