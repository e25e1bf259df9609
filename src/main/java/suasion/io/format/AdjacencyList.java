package suasion.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.RowRule;
import suasion.io.collect.EdgeCollector;
import suasion.io.collect.RowCollector;
import suasion.io.format.NeighbourLines.Form;
import suasion.io.source.OpenFile;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Numerals;
import suasion.io.text.PythonDictionary;

/**
 * A line for each agent, with its id and then those of its neighbours. NetworkX's multiline form
 * has instead a line with the id and the number of neighbours, and then a line for each.
 *
 * @param counted whether the number of neighbours stands before them
 * @param weightKey of the weights, if they are read
 */
record AdjacencyList(NeighbourLines syntax, boolean counted, boolean multiline, String weightKey)
    implements FileLayout {
  private static final int SAMPLE = 500;

  /** Fewer edges with weights may name each other by chance. */
  private static final int FEWEST_MUTUAL = 4;

  private static final Pattern EXTENSION = Pattern.compile("(?i).*\\.adj(list)?(\\.\\w+)?");
  private static final Pattern BY_NETWORKX = Pattern.compile("(?m)^# GMT \\w{3} \\w{3} ");
  private static final RowRule ODD_LINE =
      new RowRule("it must list an agent and its neighbours as the first lines do");

  /**
   * Unless the file says what it is: each line is for another agent, and either they have three
   * lengths or more, or each neighbour names the agent in turn.
   */
  static boolean recognises(FileSurvey survey) throws IOException {
    List<String> lines = survey.mayBeAdjacency() ? survey.head().dataLines(SAMPLE) : List.of();
    if (lines.isEmpty()) {
      return false;
    }
    NeighbourLines syntax = NeighbourLines.of(lines);
    List<List<String>> rows = rows(survey, syntax);
    ColumnNames names = new ColumnNames(survey.kind(), survey.options());
    if (rows.stream().limit(RowSample.TITLE_ROWS).anyMatch(names::prove)
        || isNumberedHeader(rows.isEmpty() ? List.of() : rows.get(0))) {
      return false;
    }
    if (syntax.isTelling() || isMarked(survey)) {
      return true;
    }
    Map<String, List<String>> lists = new HashMap<>();
    for (List<String> row : rows) {
      if (row.isEmpty() || lists.put(row.get(0), row.subList(1, row.size())) != null) {
        return false;
      }
    }
    boolean whole = survey.head().whole() && rows.size() < SAMPLE;
    if (rows.stream().map(List::size).distinct().count() < 3) {
      return whole && areMutual(lists);
    }
    List<String> neighbours = lists.values().stream().flatMap(List::stream).toList();
    return neighbours.stream().noneMatch(id -> Numerals.isFraction(id) || id.startsWith("{"))
        && (whole
            ? 2 * neighbours.stream().filter(lists::containsKey).count() > neighbours.size()
            : syntax.form() == Form.INTEGERS || neighbours.stream().noneMatch(Numerals::isNumber));
  }

  static AdjacencyList survey(FileSurvey survey) throws IOException {
    List<String> lines = survey.head().dataLines(SAMPLE);
    if (lines.stream().anyMatch(line -> dictionary(line).isPresent())) {
      Map<String, String> data = new LinkedHashMap<>();
      lines.forEach(line -> dictionary(line).ifPresent(data::putAll));
      Optional<String> key =
          Columns.weightAmong(survey.head().name(), data, survey.options(), survey.notes());
      survey.nameColumns("first id", "neighbour", key.orElse(""), key.isPresent());
      return new AdjacencyList(
          new NeighbourLines(Form.FIELDS, Delimiter.SPACE, "", true), true, true, key.orElse(""));
    }
    NeighbourLines syntax = NeighbourLines.of(lines);
    List<List<String>> rows = rows(survey, syntax);
    boolean counted =
        !isMarked(survey)
            && !syntax.isTelling()
            && rows.size() >= FEWEST_MUTUAL
            && rows.stream()
                .allMatch(
                    row -> row.size() > 1 && row.get(1).equals(Integer.toString(row.size() - 2)));
    boolean weighted =
        survey.nameColumns("first id", "neighbour", "value", syntax.form() == Form.PAIRS);
    if (!syntax.isTelling()
        && !isMarked(survey)
        && !survey.options().has(FileFormat.option(survey.kind()))) {
      survey
          .notes()
          .warn(
              "%s: each line is read as an agent%s and its neighbours. To confirm, pass --edges-format adjacency-list; if each is an edge, --edges-format edgelist."
                  .formatted(survey.head().name(), counted ? ", its degree" : ""));
    }
    return new AdjacencyList(syntax, counted, false, weighted ? "value" : "");
  }

  @Override
  public boolean splits() {
    return !multiline;
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) throws IOException {
    EdgeCollector edges = (EdgeCollector) collector;
    Lines lines = part.lines();
    LineFields fields = new LineFields(syntax.delimiter());
    return () -> {
      if (!lines.nextData()) {
        return false;
      }
      edges.atLine(lines.number());
      Optional<List<String>> row = syntax.cut(lines, fields);
      if (row.isEmpty()) {
        edges.rejectRow(ODD_LINE, () -> "the line is " + lines.quoted());
      } else if (!row.get().isEmpty()) {
        List<String> ids = row.get();
        edges.cell(ColumnRole.ID).setText(ids.get(0));
        edges.declare();
        if (multiline) {
          readNeighbours(ids, lines, edges);
        } else {
          addNeighbours(ids, edges);
        }
      }
      return true;
    };
  }

  /** The first lines, with no ids for one that cannot be cut. */
  private static List<List<String>> rows(FileSurvey survey, NeighbourLines syntax)
      throws IOException {
    List<List<String>> rows = new ArrayList<>();
    LineFields fields = new LineFields(syntax.delimiter());
    for (Lines lines = survey.head().lines(); rows.size() < SAMPLE && lines.nextData(); ) {
      rows.add(syntax.cut(lines, fields).orElse(List.of()));
    }
    return rows;
  }

  /** Such as {@code name, pal1, pal2}. */
  private static boolean isNumberedHeader(List<String> row) {
    return row.size() > 2
        && ColumnNames.isIdLike(row.get(0))
        && row.get(1).matches("\\D+1")
        && row.get(2).equals(row.get(1).replace('1', '2'));
  }

  private static boolean areMutual(Map<String, List<String>> lists) {
    BiPredicate<String, String> names =
        (one, other) -> !one.equals(other) && lists.getOrDefault(one, List.of()).contains(other);
    return lists.size() >= FEWEST_MUTUAL
        && lists.values().stream().anyMatch(list -> list.size() > 1)
        && lists.entrySet().stream()
            .allMatch(own -> own.getValue().stream().allMatch(id -> names.test(id, own.getKey())));
  }

  private static boolean isMarked(FileSurvey survey) {
    return EXTENSION.matcher(survey.head().file().path()).matches()
        || BY_NETWORKX.matcher(survey.head().signature()).find();
  }

  private static Optional<Map<String, String>> dictionary(String line) {
    return PythonDictionary.parse(line.substring(Math.max(0, line.indexOf('{'))).strip());
  }

  private void addNeighbours(List<String> ids, EdgeCollector edges) {
    int step = syntax.form() == Form.PAIRS ? 2 : 1;
    for (int i = counted ? 2 : 1; i < ids.size(); i += step) {
      if (!weightKey.isEmpty()) {
        edges.cell(ColumnRole.WEIGHT).setLiteral(ids.get(i + 1));
      }
      add(ids.get(0), ids.get(i), edges);
    }
  }

  private void readNeighbours(List<String> heading, Lines lines, EdgeCollector edges)
      throws IOException {
    if (heading.size() != 2 || !heading.get(1).matches("\\d{1,9}")) {
      throw edges.malformed(lines.quoted() + " is not an id and the number of its neighbours");
    }
    for (int left = Integer.parseInt(heading.get(1)); left > 0; left--) {
      if (!lines.nextData()) {
        throw edges.malformed(
            "the file ends before all neighbours are listed, so it may be cut short");
      }
      edges.atLine(lines.number());
      String line = lines.text().strip();
      Map<String, String> data =
          dictionary(line)
              .orElseThrow(
                  () -> edges.malformed(lines.quoted() + " is not a neighbour and a dictionary"));
      edges
          .cell(ColumnRole.WEIGHT)
          .setLiteral(weightKey.isEmpty() ? "1" : data.getOrDefault(weightKey, "1"));
      add(heading.get(0), line.substring(0, line.indexOf('{')).strip(), edges);
    }
  }

  private static void add(String source, String target, EdgeCollector edges) {
    edges.cell(ColumnRole.SOURCE).setText(source);
    edges.cell(ColumnRole.TARGET).setText(target);
    edges.addRow();
  }
}
