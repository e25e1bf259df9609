package suasion.io.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Further names for the person whom a row is about, folded. */
  private static final Pattern PERSON =
      Pattern.compile(
          "(user|author|respondent|resp|participant|subject|subj|person|member|account|player|panelist|student|actor|ego)(id|name|no|nr|number|code)?|screenname|handle|[pu]id");

  /** The name of a column of people whom a respondent names, folded and without its number. */
  private static final Pattern FRIENDS =
      Pattern.compile(
          "(best|close)?(friend|bff|buddy|classmate|colleague|alter|nom|nominee|nomination|contact|neighbou?r|peer|connection|follow|following|followee|adviser|advisor|choice)s?(names?|ids?|list)?");

  /** An ending that adds nothing to a folded name, as in round_number or sentiment_score. */
  private static final Pattern FILLER =
      Pattern.compile("(?<=...)(number|num|no|nr|id|index|idx|utc|score|label|value)$");

  /** What {@code fit} writes beside the values that are read. */
  private static final Set<String> FITTED = Set.of("inertia", "observations");

  private final Set<String> usual = new HashSet<>();
  private final Set<String> chosen = new HashSet<>();

  private final boolean ofEdges;

  public ColumnNames(TableKind kind, Options options) {
    ofEdges = kind.isEdges();
    for (ColumnRole role : kind.roles()) {
      usual.addAll(role.usualNames());
      options.find(role.option()).stream()
          .flatMap(choice -> role.spreads() ? parts(choice) : Stream.of(choice))
          .filter(choice -> !isPosition(choice) && !choice.equalsIgnoreCase(Columns.NONE))
          .forEach(choice -> chosen.add(fold(choice)));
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

  /** A folded name without an ending that adds nothing. */
  public static String core(String name) {
    return FILLER.matcher(fold(name)).replaceFirst("");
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

  /** Whether a column is called {@code id}, {@code user} or the like, and not just {@code name}. */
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
    if (ids.contains(folded)) {
      return ids.indexOf(folded) - ids.size();
    }
    return PERSON.matcher(folded).matches() ? -1 : Integer.MAX_VALUE;
  }

  /** The columns of a survey in which a respondent names others: {@code friend1, friend2, ...}. */
  public static List<String> friendsAmong(List<String> names) {
    return names.stream()
        .filter(name -> FRIENDS.matcher(stem(name)).matches() || fold(name).matches("target\\d+"))
        .findFirst()
        .map(first -> names.stream().filter(name -> stem(name).equals(stem(first))).toList())
        .orElse(List.of());
  }

  /** Whether the names are those of a respondent, and of people whom that respondent names. */
  public static boolean isSurveyHeader(List<String> names) {
    return names.stream()
            .anyMatch(
                name ->
                    (isIdLike(name) && !isRowIndex(name)) || ColumnRole.SOURCE.isUsualName(name))
        && !friendsAmong(names).isEmpty();
  }

  private static String stem(String name) {
    return fold(name).replaceAll("\\d+", "");
  }

  /** The columns that an option names: the whole text may be one name, or a list. */
  static Stream<String> parts(String choice) {
    return Stream.concat(Stream.of(choice), Stream.of(choice.split(",", -1))).map(String::strip);
  }

  public static boolean isPosition(String choice) {
    return POSITION.matcher(choice).matches();
  }

  /** The places of the columns that a user means: by a number from 1, a name, or a like name. */
  public static List<Integer> lookUp(List<String> names, String choice) {
    if (isPosition(choice) && Integer.parseInt(choice) <= names.size()) {
      return List.of(Integer.parseInt(choice) - 1);
    }
    UnaryOperator<String> form = names.contains(choice) ? name -> name : ColumnNames::fold;
    return IntStream.range(0, names.size())
        .filter(i -> form.apply(names.get(i)).equals(form.apply(choice)))
        .boxed()
        .toList();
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
        || (ofEdges && cells.size() > 2 && isSurveyHeader(cells))
        || folded.stream().filter(name -> name.length() > 1 && usual.contains(name)).count() >= 2;
  }
}
