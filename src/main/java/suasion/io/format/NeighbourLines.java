package suasion.io.format;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.collect.IdLists;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;

/**
 * How a line of an adjacency list sets out an agent and its neighbours.
 *
 * @param header the line that names the two columns; empty if there is none
 * @param spaced whether spaces part the items of a list, as nothing else does
 */
record NeighbourLines(Form form, Delimiter delimiter, String header, boolean spaced)
    implements Serializable {
  /** Each with a line for an example. */
  enum Form {
    /** {@code ann,bob,"cy, jr"}. */
    FIELDS,
    /** {@code 1 2,3}, with any mix of separators. */
    INTEGERS,
    /** {@code ann: bob, cy} and {@code ann -> [bob, cy]}. */
    POINTED,
    /** {@code ann,"['bob', 'cy']"}. */
    COLUMN,
    /** {@code ann bob:0.5 cy:2}, whose ids come with weights. */
    PAIRS
  }

  private static final Pattern INTEGERS = Pattern.compile("[\\d \\t,;|]*+");
  private static final Pattern POINTER =
      Pattern.compile(":(?=[\\s\\[]|$)|(?<=^\\d{1,19}):(?=[\\d,]*+$)|\\s(?:->|--|=>|→)(?=\\s|$)");
  private static final Pattern BRACKETED =
      Pattern.compile("[^,;\\t\\[]++[,;\\t]\\s*+\"?\\[[^\\]]*+\\]\"?");
  private static final Pattern PAIR =
      Pattern.compile("([^:,]++)[:,]((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)");
  private static final Set<String> LISTS =
      Set.of(
          "neighbors",
          "neighbours",
          "neighborids",
          "neighbourids",
          "neighborlist",
          "neighbourlist",
          "adjacent",
          "adjacency",
          "adjacencylist",
          "adjlist",
          "targets",
          "friends",
          "connections",
          "contacts",
          "follows");

  /** The form that some lines have. */
  static NeighbourLines of(List<String> lines) {
    Delimiter delimiter = firstIn(String.join("", lines), Delimiter.SPACE);
    if (lines.isEmpty()) {
      return new NeighbourLines(Form.FIELDS, delimiter, "", false);
    }
    String top = lines.get(0);
    Delimiter first = firstIn(top, delimiter);
    List<String> names =
        tokens(top.replace("\"", ""), Character.toString(first.symbol)).stream()
            .map(ColumnNames::fold)
            .toList();
    boolean headed =
        names.size() == 2
            && (ColumnNames.isIdLike(names.get(0))
                || ColumnRole.SOURCE.usualNames().contains(names.get(0)));
    List<String> rows = lines.subList(headed ? 1 : 0, lines.size());
    if ((headed && LISTS.contains(names.get(1)))
        || (!rows.isEmpty() && rows.stream().allMatch(line -> BRACKETED.matcher(line).matches()))) {
      return new NeighbourLines(
          Form.COLUMN,
          first,
          headed ? top : "",
          areSpaced(rows, Pattern.compile(Character.toString(first.symbol), Pattern.LITERAL)));
    }
    Form form = Form.FIELDS;
    if (lines.stream().allMatch(NeighbourLines::isPaired)
        && lines.stream().anyMatch(line -> tokens(line, " \t").size() > 2)) {
      form = Form.PAIRS;
    } else if (lines.stream().allMatch(NeighbourLines::isPointed)) {
      return new NeighbourLines(Form.POINTED, delimiter, "", areSpaced(lines, POINTER));
    } else if (lines.stream().allMatch(line -> INTEGERS.matcher(line).matches())) {
      form = Form.INTEGERS;
    }
    return new NeighbourLines(form, delimiter, "", false);
  }

  /** Whether no list of edges has such lines. */
  boolean isTelling() {
    return form != Form.FIELDS && form != Form.INTEGERS;
  }

  /**
   * The ids of the current line, each neighbour followed by its weight if it has one. Empty if the
   * line has another form.
   */
  Optional<List<String>> cut(Lines lines, LineFields fields) {
    String line = lines.text().strip();
    if (line.equals(header)) {
      return Optional.of(List.of());
    }
    return switch (form) {
      case INTEGERS ->
          line.indexOf('"') < 0 ? Optional.of(tokens(line, " \t,;|")) : fields(lines, fields);
      case FIELDS -> fields(lines, fields);
      case POINTED -> pointed(line);
      case COLUMN ->
          fields(lines, fields)
              .map(
                  row ->
                      row.isEmpty()
                          ? row
                          : listed(row.get(0), String.join(",", row.subList(1, row.size()))));
      case PAIRS ->
          Optional.of(line).filter(NeighbourLines::isPaired).map(text -> tokens(text, " \t:,"));
    };
  }

  private static Delimiter firstIn(String text, Delimiter fallback) {
    return Stream.of(Delimiter.values())
        .filter(one -> text.indexOf(one.symbol) >= 0)
        .findFirst()
        .orElse(fallback);
  }

  private static Optional<List<String>> fields(Lines lines, LineFields fields) {
    return fields.readOne(lines)
        ? Optional.of(fields.texts().stream().filter(id -> !id.isEmpty()).toList())
        : Optional.empty();
  }

  private Optional<List<String>> pointed(String line) {
    Matcher pointer = POINTER.matcher(line);
    return pointer.find()
        ? Optional.of(
            listed(
                IdLists.unquoted(line.substring(0, pointer.start())),
                line.substring(pointer.end())))
        : Optional.empty();
  }

  private List<String> listed(String agent, String list) {
    List<String> ids = new ArrayList<>(List.of(agent));
    ids.addAll(IdLists.split(list.strip().replaceFirst(",$", ""), spaced ? ",;| \t" : ",;|\t"));
    return ids;
  }

  /** Whether no agent has a space in its name, and no list has another separator. */
  private static boolean areSpaced(List<String> lines, Pattern beforeList) {
    return lines.stream()
        .map(line -> beforeList.split(line, 2))
        .allMatch(
            halves ->
                halves[0].strip().indexOf(' ') < 0
                    && (halves.length == 1 || StringUtils.containsNone(halves[1], ",;|")));
  }

  private static boolean isPointed(String line) {
    String[] halves = POINTER.split(line, 3);
    return halves.length == 2 && StringUtils.containsNone(halves[0], ",;|{\t");
  }

  private static boolean isPaired(String line) {
    List<String> words = tokens(line, " \t");
    return !words.isEmpty()
        && words.stream().skip(1).allMatch(word -> PAIR.matcher(word).matches())
        && StringUtils.containsNone(words.get(0).substring(0, words.get(0).length() - 1), ":,");
  }

  private static List<String> tokens(String text, String separators) {
    return Stream.of(StringUtils.split(text, separators))
        .map(String::strip)
        .filter(token -> !token.isEmpty())
        .toList();
  }
}
