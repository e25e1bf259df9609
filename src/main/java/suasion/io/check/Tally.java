package suasion.io.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import suasion.io.text.Messages;
import suasion.io.text.Utf8;
import suasion.model.ColumnType;
import suasion.model.Counts;
import suasion.model.IdSpan;
import suasion.model.Ids;

/** All that the driver learns of a partition, or of a table. Its size is bounded. */
public final class Tally extends Counts<Tally.Counted> {
  private static final long serialVersionUID = 1;
  private static final int MOST_SENTENCES = 10;
  private static final int MOST_EXAMPLES = 32;

  /** What is counted. Some matter only in being zero or not. */
  public enum Counted {
    ROWS,
    BYTES,
    ZERO_WEIGHTS,
    /** Edges beyond one for each row, where a row lists several friends. */
    FURTHER_EDGES,
    INTEGER_IDS,
    TEXT_IDS,
    /** Ids that have a plainer spelling. */
    ODD_IDS,
    DECIMAL_POINTS,
    DECIMAL_COMMAS,
    SEMICOLON_FILES,
    /** Files whose third column was taken for the weights by its position alone. */
    UNNAMED_WEIGHTS,
    /** The rows of a file, should its first row be the counts of its vertices and edges. */
    ROWS_IF_COUNTED,
    /** Files whose columns were taken by their positions. */
    HEADERLESS,
    /** Files whose first row, 0 or 0,1, was read as data but may be a header by pandas. */
    NUMBERED_TOP,
    /** Matrices whose rows have no names, and were given no first number. */
    UNNUMBERED,
    DEFAULT_OPINIONS,
    DEFAULT_RESISTANCES,
    SAYS_DIRECTED,
    SAYS_UNDIRECTED,
    /** Files that a task found missing, or other than the driver did. */
    UNSHARED_FILES,
    /** The lines of a partition that is a slice of one file. */
    LINES,
    /** Slices that go on where the partition before stopped. */
    CONTINUATIONS,
    /** Slices that did not end where the next starts. The table is then read again, uncut. */
    BAD_CUTS
  }

  private final Map<ColumnRole, String> columns = new LinkedHashMap<>();
  private final Map<RowRule, Violations> broken = new LinkedHashMap<>();
  private final Map<Ambiguity, Violations> ambiguities = new EnumMap<>(Ambiguity.class);
  private final Map<RowRule, Violations> mended = new LinkedHashMap<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private IdSpan ids = IdSpan.EMPTY;

  private final Map<String, Extent> extents = new LinkedHashMap<>();
  private final TableSample sample = new TableSample();

  /** Words that stand where an opinion should, and targets that may be lists of ids. */
  private final Set<String> words = new LinkedHashSet<>();

  private final Set<String> lists = new LinkedHashSet<>();

  private List<String> names = List.of();

  /** The names of the columns that play no role, and of those among them that may hold values. */
  private List<String> unread = List.of();

  private List<String> unreadNumbers = List.of();

  /** The first id that is text, as a message shows it. */
  private String textId = "";

  public Tally() {
    super(Counted.class, 0);
  }

  /** The sum of the tallies of a table's partitions, in order. */
  public static Tally sum(List<Tally> partitions) {
    Tally sum = new Tally();
    long lines = 0;
    for (Tally part : partitions) {
      long before = part.any(Counted.CONTINUATIONS) ? lines : 0;
      lines = before + part.get(Counted.LINES);
      sum.addCounts(part);
      sum.ids = sum.ids.plus(part.ids);
      sum.textId = sum.textId.isEmpty() ? part.textId : sum.textId;
      part.columns.forEach(sum.columns::putIfAbsent);
      part.broken.forEach((rule, rows) -> sum.violations(rule).addAll(rows, before));
      part.ambiguities.forEach((ambiguity, rows) -> sum.violations(ambiguity).addAll(rows, before));
      part.mended.forEach((rule, rows) -> sum.mended(rule).addAll(rows, before));
      part.extents.forEach((name, extent) -> sum.extent(name).addAll(extent));
      sum.sample.addAll(part.sample);
      part.words.forEach(sum::addWord);
      part.lists.forEach(sum::addList);
      if (sum.unread.isEmpty() && !part.names.isEmpty()) {
        sum.setUnread(part.names, part.unread, part.unreadNumbers);
      }
      part.failures.forEach(sum::fail);
      part.warnings.forEach(sum::warn);
    }
    return sum;
  }

  public void addIds(Ids column) {
    int texts = 0;
    for (int row = 0; !column.allNumbers() && row < column.size(); row++) {
      if (!column.isNumber(row) && texts++ == 0 && textId.isEmpty()) {
        textId = Messages.quote(column.text(row));
      }
    }
    ids = ids.plus(column.span());
    add(Counted.TEXT_IDS, texts);
    add(Counted.INTEGER_IDS, column.size() - texts);
  }

  public String textId() {
    return textId;
  }

  /** The type that the ids came in, if every id fits it; otherwise 64-bit integers, or text. */
  public ColumnType idType(Optional<ColumnType> own) {
    if (any(Counted.TEXT_IDS)) {
      return ColumnType.STRING;
    }
    long largest =
        switch (own.orElse(ColumnType.BIGINT)) {
          case TINYINT -> Byte.MAX_VALUE;
          case SMALLINT -> Short.MAX_VALUE;
          case INT -> Integer.MAX_VALUE;
          default -> Long.MAX_VALUE;
        };
    return own.filter(type -> ids.greatest() <= largest && ids.least() >= -largest - 1)
        .orElse(ColumnType.BIGINT);
  }

  public void setColumn(ColumnRole role, String name) {
    columns.put(role, Utf8.unmarked(name));
  }

  /** The names of all columns in order, and those of the columns that play no role. */
  void setUnread(List<String> header, List<String> all, List<String> numbers) {
    names = header.stream().map(Utf8::unmarked).toList();
    unread = all.stream().map(Utf8::unmarked).toList();
    unreadNumbers = numbers.stream().map(Utf8::unmarked).toList();
  }

  public List<String> names() {
    return names;
  }

  public List<String> unread() {
    return unread;
  }

  public List<String> unreadNumbers() {
    return unreadNumbers;
  }

  /** Of the numbers that play the role of this name. */
  public Extent extent(String role) {
    return extents.computeIfAbsent(role, unused -> new Extent());
  }

  /** Empty unless the table was read for a {@linkplain TableKind#forSurvey survey}. */
  public TableSample sample() {
    return sample;
  }

  public void addWord(String folded) {
    keep(words, folded, MOST_EXAMPLES);
  }

  public Set<String> words() {
    return Collections.unmodifiableSet(words);
  }

  public void addList(String cell) {
    // Names with a space must leave room for the cells that have a surer sign of a list.
    keep(lists, cell, StringUtils.containsAny(cell, ",;|\n") ? 2 * MOST_EXAMPLES : MOST_EXAMPLES);
  }

  public Set<String> lists() {
    return Collections.unmodifiableSet(lists);
  }

  /** The column of a role, and then the unread ones that bear another of its names, best first. */
  public List<String> rivals(ColumnRole role) {
    Stream<String> others =
        unread.stream()
            .filter(name -> role.isUsualName(name) || role.isUsualName(ColumnNames.core(name)))
            .sorted(
                Comparator.comparingInt(
                    name ->
                        role.isUsualName(name)
                            ? role.usualNames().indexOf(ColumnNames.fold(name))
                            : Integer.MAX_VALUE));
    return columns.containsKey(role)
        ? Stream.concat(Stream.of(columns.get(role)), others).toList()
        : List.of();
  }

  /** The rows that broke a rule and were put right, which earns a warning. */
  public Violations mended(RowRule rule) {
    return mended.computeIfAbsent(rule, unused -> new Violations());
  }

  public IdSpan ids() {
    return ids;
  }

  public Map<ColumnRole, String> columns() {
    return Collections.unmodifiableMap(columns);
  }

  public Violations violations(RowRule rule) {
    return broken.computeIfAbsent(rule, unused -> new Violations());
  }

  public Violations violations(Ambiguity ambiguity) {
    return ambiguities.computeIfAbsent(ambiguity, unused -> new Violations());
  }

  /** Records why a file could not be read to its end. */
  public void fail(String sentence) {
    keep(failures, sentence, MOST_SENTENCES);
  }

  public boolean isSound() {
    return broken.isEmpty() && failures.isEmpty();
  }

  public boolean hasFailed() {
    return !failures.isEmpty();
  }

  public void warn(String sentence) {
    keep(warnings, sentence, MOST_SENTENCES);
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    mended.forEach((rule, rows) -> all.add(rows.describe(rule)));
    return all;
  }

  /** One message for each thing that is wrong, given the tally of a whole table. */
  public List<String> errors() {
    List<String> errors = new ArrayList<>(failures);
    broken.forEach((rule, rows) -> errors.add(rows.describe(rule)));
    ambiguities.forEach(
        (ambiguity, rows) -> {
          if (ambiguity.stands(this, rows.count())) {
            errors.add(rows.describe(ambiguity.rule));
          }
        });
    return errors;
  }

  private static void keep(Set<String> kept, String text, int most) {
    if (kept.size() < most) {
      kept.add(text);
    }
  }
}
