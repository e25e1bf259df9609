package suasion.io.format;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.TableKind;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.format.RowSample.Line;
import suasion.io.source.FileHead;
import suasion.io.text.Delimiter;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.io.text.PythonDictionary;
import suasion.model.BadInputException;
import suasion.model.OpinionRange;
import suasion.options.GraphOptions;
import suasion.options.Options;

/** Works out, from the head of a delimited file, where its rows start and what its columns mean. */
final class DelimitedSurvey {
  private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)\\b");
  private static final Pattern SNAP = Pattern.compile("#\\s*(Nodes:|FromNodeId)");
  private static final Pattern DIRECTED =
      Pattern.compile("(?i)[#%]+\\s*directed\\b(?!\\W*(0|no|false))");
  private static final Pattern COUNTS = Pattern.compile("(\\d{1,18})(?: \\1)? (\\d{1,18})");
  private static final Pattern TIME =
      Pattern.compile("(unix)?(time|timestamp|ts|date|datetime)|createdat");

  private static final Pattern UNREAD =
      Pattern.compile("(?i)(strict )?(di)?graph\\b[^\\n,;]*\\s*\\{\\s|dl\\s[^\\n]*n\\s*=|nodedef>");

  /** Fewer rows count up by chance, as those of a path do. */
  private static final int COUNTED_ROWS = 8;

  private final FileHead head;
  private final TableKind kind;
  private final Options options;
  private final Tally notes;
  private final ColumnNames names;
  private final RowSample sample;

  DelimitedSurvey(FileSurvey survey) throws IOException {
    head = survey.head();
    kind = survey.kind();
    options = survey.options();
    notes = survey.notes();
    names = new ColumnNames(kind, options);
    sample = RowSample.best(head, kind, options);
  }

  Delimited layout() throws IOException {
    if (head.opensWith(UNREAD)) {
      throw head.refusal(
          " is in DOT, UCINET DL or GDF format, which is not read. Save it as GraphML or as a list of edges.");
    }
    if (sample.delimiter() == Delimiter.SEMICOLON) {
      notes.add(Counted.SEMICOLON_FILES);
    }
    FileFormat format = flavour();
    if (sample.rows().isEmpty()) {
      String comments =
          " has nothing but comments. If its ids start with # or %, pass --no-comments.";
      throw head.refusal(sample.comments().isEmpty() ? " is empty." : comments);
    }
    if (kind.isEdges() && sample.firstFullRow().cell(2).startsWith("{")) {
      Optional<Delimited> networkx = withDictionaries();
      if (networkx.isPresent()) {
        return networkx.get();
      }
    }
    Optional<Line> header = header();
    return header.isPresent()
        ? withHeader(format, withRowNames(header.get()))
        : withoutHeader(format);
  }

  /** Which kind of delimited file it is, and what its comments say of direction. */
  private FileFormat flavour() {
    List<String> comments = sample.comments().stream().map(line -> line.cell(0)).toList();
    Matcher konect = KONECT.matcher(comments.isEmpty() ? "" : comments.get(0));
    if (konect.lookingAt()
        && options.find(FileFormat.option(kind)).orElse(FileFormat.KONECT) == FileFormat.KONECT) {
      if (konect.group(1).equals("bip")) {
        throw head.refusal(
            " says that it is bipartite, so one number stands for two agents, one on each side. If the sides' ids differ, pass --edges-format edgelist.");
      }
      notes.add(konect.group(1).equals("sym") ? Counted.SAYS_UNDIRECTED : Counted.SAYS_DIRECTED);
      return FileFormat.KONECT;
    }
    if (comments.stream().anyMatch(comment -> DIRECTED.matcher(comment).lookingAt())) {
      notes.add(Counted.SAYS_DIRECTED);
    }
    if (comments.stream().anyMatch(comment -> SNAP.matcher(comment).lookingAt())) {
      return FileFormat.SNAP;
    }
    return switch (sample.delimiter()) {
      case TAB -> FileFormat.TSV;
      case SPACE -> FileFormat.EDGELIST;
      case COMMA, SEMICOLON, PIPE -> FileFormat.CSV;
    };
  }

  private Optional<Line> header() throws IOException {
    Optional<TableKind.Header> given = options.find(kind.header());
    if (given.equals(Optional.of(TableKind.Header.NO))) {
      return Optional.empty();
    }
    Optional<Line> evident =
        HeaderRows.stacked(sample, names)
            .or(() -> sample.evidentHeader(names))
            .or(this::headerInComment);
    Line first = evident.orElseGet(sample::firstFullRow);
    Line whole =
        evident.isEmpty() && first.hasNumber() && !names.knows(first.cell(0))
            ? first
            : HeaderRows.withQuestions(first, sample);
    if (whole.end() > first.end()) {
      notes.warn(
          "%s: what stands under the header, down to line %s, is skipped as the text of questions."
              .formatted(head.name(), whole.end()));
    }
    boolean found =
        evident.isPresent() || given.isPresent() || whole.end() > first.end() || isHeader(first);
    return found ? Optional.of(whole) : Optional.empty();
  }

  /** As SNAP and NumPy write it: {@code # FromNodeId ToNodeId}. */
  private Optional<Line> headerInComment() {
    for (Line comment : sample.comments()) {
      String text = comment.cell(0).replaceFirst("^[#%]+", "").strip();
      List<String> cells = List.of(text.replace("\"", "").split("\\s*[,;|]\\s*|\\s+", -1));
      if (cells.size() == sample.width() && names.count(cells) >= 2) {
        return Optional.of(new Line(comment.start(), comment.end(), cells));
      }
    }
    return Optional.empty();
  }

  /** Judges a first row whose names prove nothing by how it compares with the rows below. */
  private boolean isHeader(Line first) throws IOException {
    List<Line> rest = sample.below(first);
    int width = first.cells().size();
    if (kind.mayBeWide() && namesIds(first, rest)) {
      return true; // The waves may be called 2019 and 2020.
    }
    if (isNumbering(first)) { // Bare numbers may as well be the first edge.
      boolean noAgent =
          kind.isAgents()
              && width > 1
              && (width > 2 || rest.stream().anyMatch(row -> row.cell(0).equals("0")));
      boolean evident =
          noAgent
              || !Numerals.isNumber(first.cell(0))
              || (!rest.isEmpty()
                  && rest.stream().noneMatch(row -> Numerals.isNumber(row.cell(0))));
      notes.add(Counted.NUMBERED_TOP, evident ? 0 : 1);
      return evident;
    }
    if (first.hasNumber()
        || IntStream.range(0, width)
            .anyMatch(i -> Numerals.isMissing(first.cell(i)) && RowSample.isNumeric(rest, i))) {
      return false;
    }
    if (IntStream.range(0, width).anyMatch(column -> RowSample.isNumeric(rest, column))) {
      return true;
    }
    List<String> ids = first.cells().subList(0, Math.min(2, width));
    if (RowSample.cut(head, sample.delimiter(), options, Integer.MAX_VALUE).below(first).stream()
        .filter(row -> !row.cells().equals(first.cells()))
        .anyMatch(row -> ids.contains(row.cell(0)) || ids.contains(row.cell(1)))) {
      return false;
    }
    if (names.count(first.cells()) > 0) {
      return true;
    }
    throw new BadInputException(
        "%s line %s: %s may be the names of the columns, or the first row. Pass %s yes or %<s no."
            .formatted(head.name(), first.start(), Messages.list(first.cells()), kind.header()));
  }

  /** Whether the first cell can only be the name of the ids below it. */
  private boolean namesIds(Line first, List<Line> rest) {
    String cell = first.cell(0);
    return hasIndex(first)
        || (cell.length() > 1 && (names.knows(cell) || ColumnNames.saysId(cell)))
        || (!Numerals.isNumber(cell) && rest.size() > 1 && RowSample.isNumeric(rest, 0));
  }

  /** Whether it is a header that a tool made up, such as 0, 1, 2 or V1, V2, V3. */
  private boolean isNumbering(Line row) {
    List<String> cells = row.cells().subList(hasIndex(row) ? 1 : 0, row.cells().size());
    return !kind.mayBeWide() && RowSample.isNumbering(cells);
  }

  private static boolean hasIndex(Line header) {
    return header.cells().size() > 1 && ColumnNames.fold(header.cell(0)).isEmpty();
  }

  private Line withRowNames(Line header) {
    Line named = sample.withRowNames(header, kind);
    if (!named.equals(header) && !header.startsQuoted()) {
      notes.warn(
          head.name()
              + ": the header is one name short, so the first column is taken for row names, as R writes them. If another name is missing, add it.");
    }
    return named;
  }

  /** The index of a table of agents is their id, unless the next column looks like one. */
  private Columns belowNumbering(Line header) {
    List<Line> rows = sample.below(header);
    boolean nextIsId =
        !kind.isAgents()
            || !kind.roles().contains(ColumnRole.ID)
            || (header.cells().size() > 2
                && RowSample.areDistinct(rows, 1)
                && !RowSample.hasFractions(rows, 1));
    return positional(hasIndex(header) && nextIsId ? 1 : 0, options);
  }

  private Delimited withHeader(FileFormat format, Line header) throws IOException {
    Columns columns =
        isNumbering(header)
            ? belowNumbering(header)
            : Columns.named(head.name(), head.file().allNames(header.cells()), kind, options);
    noteTitle(header);
    List<Line> rows = sample.below(header);
    int index = isNumbering(header) && hasIndex(header) ? 0 : -1;
    // A plan's column may be empty far down, and hold numbers only for the agents whom it changes.
    boolean sparse =
        kind.purpose() == TableKind.Purpose.KEYED
            && columns.unused().stream().anyMatch(i -> RowSample.values(rows, i).isEmpty());
    List<Line> seen =
        sparse
            ? RowSample.cut(head, sample.delimiter(), options, Integer.MAX_VALUE).below(header)
            : rows;
    IntPredicate numeric =
        i ->
            RowSample.isNumeric(seen, i)
                || (sparse && !head.whole() && RowSample.values(seen, i).isEmpty());
    columns.report(head.name(), numeric.and(i -> i != index), options, notes);
    for (int column : columns.unused()) { // Gephi gives each edge a type.
      if (header.cell(column).equalsIgnoreCase("type")
          && rows.stream().anyMatch(row -> row.cell(column).equalsIgnoreCase("directed"))) {
        notes.add(Counted.SAYS_DIRECTED);
      }
    }
    if (kind.isEdges()
        && columns.leavesWeightOpen(options)
        && columns.unused().contains(2)
        && TIME.matcher(ColumnNames.fold(header.cell(2))).matches()) {
      throw head.refusal(
          ": the third column, %s, holds timestamps, which are no weights. To ignore it, pass --weight-column none."
              .formatted(Messages.quote(header.cell(2))));
    }
    List<String> cells = header.cells();
    return new Delimited(
        format, sample.delimiter(), cells, header.end(), cells.size(), columns, "");
  }

  private Delimited withoutHeader(FileFormat format) throws IOException {
    Line first = sample.firstFullRow();
    Columns columns = positional(0, withWaves(first));
    List<Line> rows = sample.rows().stream().filter(row -> row.start() >= first.start()).toList();
    columns.report(
        head.name(), i -> !kind.isEdges() && RowSample.isNumeric(rows, i), options, notes);
    noteTitle(first);
    if (kind.isEdges()
        && columns.has(ColumnRole.WEIGHT)
        && !options.has(ColumnRole.WEIGHT.option())) {
      notes.add(Counted.UNNAMED_WEIGHTS);
    }
    boolean guessed = kind.roles().stream().noneMatch(role -> options.has(role.option()));
    if (guessed && format != FileFormat.KONECT && !columns.unused().isEmpty()) {
      Optional<ColumnRole> example = kind.roles().stream().filter(role -> !role.isId()).findFirst();
      List<String> roles = columns.byRole().keySet().stream().map(ColumnRole::toString).toList();
      notes.warn(
          "%s has no header, so its first %s columns are taken for %s, and the rest are ignored. To choose, pass their numbers to %s and its like."
              .formatted(
                  head.name(),
                  roles.size(),
                  String.join(", ", roles),
                  example.orElse(ColumnRole.ID).option()));
    }
    if (guessed
        && kind.isEdges()
        && sample.width() > 2
        && rows.size() >= (first.startsQuoted() ? 2 : COUNTED_ROWS)
        && !RowSample.hasFractions(rows, 2)
        && (RowSample.countsFrom(0, rows) || RowSample.countsFrom(1, rows))) {
      notes.warn(
          head.name()
              + ": the first column is read as the source, but it counts the rows. If it is an index, pass --source-column 2 --target-column 3"
              + (sample.width() > 3 ? " --weight-column 4." : "."));
    }
    noteCounts(first);
    int width = columns.names().size();
    return new Delimited(
        format, sample.delimiter(), List.of(), titleEnd(first), width, columns, "");
  }

  /** Without a header, a table is wide if no id comes again and only opinions follow. */
  private Options withWaves(Line first) throws IOException {
    if (!kind.mayBeWide() || kind.roles().stream().anyMatch(role -> options.has(role.option()))) {
      return options;
    }
    List<Line> rows =
        RowSample.cut(head, sample.delimiter(), options, Integer.MAX_VALUE).below(first);
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    double[] second = rows.stream().mapToDouble(row -> Numerals.literal(row.cell(1))).toArray();
    int width = filledWidth();
    boolean noOpinions =
        2 * DoubleStream.of(second).filter(range::contains).count() < second.length;
    // In a long table an id may not have come again yet, or each agent may speak only once.
    boolean timed =
        head.whole()
            ? width == 3 && (noOpinions || DoubleStream.of(second).distinct().count() == 1)
            : noOpinions
                || IntStream.range(1, second.length).allMatch(i -> second[i - 1] <= second[i]);
    int from = kind.id().isEmpty() || sample.opensWithShares() ? 1 : 2;
    if (from == 2
        && (timed
            || rows.isEmpty()
            || !RowSample.areDistinct(rows, 0)
            || !RowSample.isNumeric(rows, 1))) {
      return options;
    }
    notes.warn(
        "%s has no header, and is read as a wide table with a wave in each of the columns %s to %s. To choose, pass --wave-columns, or --time-column and --opinion-column."
            .formatted(head.name(), from, width));
    return options.with(
        ColumnRole.WAVES.option(),
        IntStream.rangeClosed(from, Math.max(from, width))
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",")));
  }

  /** Some lists open with {@code vertices edges}, or with {@code vertices vertices edges}. */
  private void noteCounts(Line first) {
    Matcher counts = COUNTS.matcher(String.join(" ", first.cells()));
    if (kind.isEdges() && counts.matches()) {
      long vertices = Long.parseLong(counts.group(1));
      if (sample.below(first).stream()
          .flatMap(row -> Stream.of(row.cell(0), row.cell(1)))
          .allMatch(id -> Numerals.literal(id) <= vertices)) {
        notes.add(Counted.ROWS_IF_COUNTED, Long.parseLong(counts.group(2)) + 1);
      }
    }
  }

  /** The last line of the title above a first row. Comments below it are read with the rows. */
  private long titleEnd(Line first) {
    return sample.rows().stream()
        .mapToLong(Line::end)
        .filter(end -> end < first.start())
        .max()
        .orElse(0);
  }

  private Optional<Delimited> withDictionaries() {
    Map<String, String> data = new LinkedHashMap<>();
    Line first = sample.firstFullRow();
    if (PythonDictionary.parse(first.cell(2)).isEmpty()) {
      return Optional.empty();
    }
    sample.rows().forEach(row -> PythonDictionary.parse(row.cell(2)).ifPresent(data::putAll));
    Columns ends = positional(0, options.with(ColumnRole.WEIGHT.option(), Columns.NONE));
    ends.report(notes);
    String key =
        Columns.weightAmong(head.name(), data, options, notes)
            .orElse(options.has(ColumnRole.WEIGHT.option()) ? "" : ColumnRole.WEIGHT.toString());
    return Optional.of(
        new Delimited(
            FileFormat.NETWORKX, sample.delimiter(), List.of(), titleEnd(first), 3, ends, key));
  }

  private Columns positional(int skipped, Options chosen) {
    notes.add(Counted.HEADERLESS);
    int width = filledWidth();
    // One column holds opinions, unless it can list ids and a default gives their opinion.
    boolean listsIds =
        options.has(GraphOptions.DEFAULT_OPINION)
            && RowSample.areDistinct(sample.rows(), 0)
            && !RowSample.hasFractions(sample.rows(), 0);
    boolean bare =
        (kind.isAgents() || (kind.mayBeWide() && width > 1))
            && !options.has(ColumnRole.ID.option())
            && (width == 1 ? !listsIds : skipped == 0 && sample.opensWithShares());
    if (bare && width > 2 && sample.rows().size() == 1) {
      throw head.refusal(
          " has all its numbers on one line. Put each opinion on a line of its own.");
    }
    return Columns.positional(head.name(), width, skipped, bare ? kind.withoutId() : kind, chosen);
  }

  /** A delimiter at the end of every line makes no column. */
  private int filledWidth() {
    int width = sample.width();
    while (width > (kind.isAgents() ? 1 : 2) && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  private boolean isEmpty(int column) {
    return sample.rows().stream().allMatch(row -> row.cell(column).isEmpty());
  }

  private void noteTitle(Line start) {
    Line top = sample.rows().get(0);
    if (top.start() < start.start() && !top.cell(0).startsWith("sep=")) {
      notes.warn(
          "%s: the table starts on line %s, and what stands above it is skipped as a title."
              .formatted(head.name(), start.start()));
    }
  }
}
