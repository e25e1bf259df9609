package suasion.io.format;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import suasion.io.check.ColumnRole;
import suasion.io.check.ReadOptions;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.EdgeCollector;
import suasion.io.collect.RowCollector;
import suasion.io.source.FileHead;
import suasion.io.source.OpenFile;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.model.Hashes;

/**
 * A square table whose entry (i, j) weighs the edge from i to j, with names above it, beside it,
 * both or neither. Zero, an empty cell and NA are no edge.
 *
 * @param first the number of the first agent, if they go by number
 */
record AdjacencyMatrix(Delimiter delimiter, MatrixShape shape, long first, boolean weighted)
    implements FileLayout {
  /** No list of edges has so many columns of numbers, and just as many rows. */
  private static final int SURE_SIZE = 8;

  /** Up to here a square of numbers is usually a few edges with their weights and times. */
  private static final int SMALL = 4;

  private static final int OPENING_LINES = 12;

  private static final Pattern TOTALS = Pattern.compile("(?i)(grand )?totals?|sum|all");

  static boolean recognises(FileSurvey survey) throws IOException {
    FileHead head = survey.head();
    // A row has a delimiter for each entry, so a square has no more lines than a line has bytes.
    int longest = head.dataLines(OPENING_LINES).stream().mapToInt(String::length).max().orElse(0);
    if (!survey.mayBeAdjacency()
        || longest == 0
        || (head.hasLines(longest + OPENING_LINES) && longest < 2 * SURE_SIZE)) {
      return false;
    }
    MatrixShape shape =
        MatrixShape.find(survey, RowSample.best(head, survey.kind(), survey.options()))
            .orElse(null);
    if (shape == null || shape.size() < 2) {
      return false;
    }
    int rows = shape.rows().size();
    if (shape.labelled() || (shape.size() > SMALL && shape.isBinary())) {
      return true; // One that is not square is refused when it is read.
    }
    if (shape.size() >= SURE_SIZE) {
      return (head.whole() ? rows == shape.size() : rows <= shape.size()) || shape.hasNoIds();
    }
    if (rows != shape.size() || !head.whole() || rows < 3) {
      return false;
    }
    boolean evident = shape.hasNoIds() || shape.hasZeroDiagonal();
    if (!evident && rows > SMALL) {
      throw head.refusal(
          " may be an adjacency matrix or a list of edges. Pass --edges-format adjacency-matrix or --edges-format edgelist.");
    }
    return evident;
  }

  static AdjacencyMatrix survey(FileSurvey survey) throws IOException {
    FileHead head = survey.head();
    Tally notes = survey.notes();
    RowSample sample = RowSample.best(head, survey.kind(), survey.options());
    MatrixShape shape =
        MatrixShape.find(survey, sample)
            .orElseThrow(
                () ->
                    head.refusal(
                        " is no adjacency matrix: that is a square of numbers, with the same names above it as beside it, if any."));
    String last = shape.names().isEmpty() ? "" : shape.names().get(shape.size() - 1);
    if (TOTALS.matcher(last).matches() && !survey.options().get(ReadOptions.EXACT_IDS)) {
      throw head.refusal(
          ": the last row and column, %s, look like totals. Remove them or, if that is an agent, pass --exact-ids."
              .formatted(Messages.quote(last)));
    }
    Optional<Long> first = survey.options().find(survey.kind().firstId());
    notes.add(Counted.UNNUMBERED, shape.names().isEmpty() && first.isEmpty() ? 1 : 0);
    notes.add(Counted.SEMICOLON_FILES, sample.delimiter() == Delimiter.SEMICOLON ? 1 : 0);
    if (shape.size() <= SMALL
        && !shape.namedRows()
        && (shape.names().isEmpty() || !shape.isBinary())
        && !survey.options().has(FileFormat.option(survey.kind()))) {
      notes.warn(
          head.name()
              + " is read as an adjacency matrix. If it is a list of edges, pass --edges-format edgelist.");
    }
    notes.setColumn(ColumnRole.SOURCE, "row");
    notes.setColumn(ColumnRole.TARGET, "column");
    return new AdjacencyMatrix(
        sample.delimiter(), shape.withoutRows(), first.orElse(0L), !survey.ignoresWeights());
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) throws IOException {
    part.lines().skip(shape.preamble());
    return new Entries(part.lines(), (EdgeCollector) collector);
  }

  /** Reads the rows, and finds out on the way whether the matrix is symmetric. */
  private final class Entries implements Rows {
    private final Lines lines;
    private final EdgeCollector edges;
    private final LineFields fields = new LineFields(delimiter);
    private final Numerals numerals = new Numerals(Optional.empty());
    private final Map<String, Integer> unread = new HashMap<>();
    private final int size = shape.size();
    private final int margin = shape.margin();
    private final List<String> names = shape.names();
    private int rows;

    /** Hashes of the entries above the diagonal, less those of their mirror images below it. */
    private long imbalance;

    private boolean anyAbove;
    private boolean anyBelow;

    Entries(Lines lines, EdgeCollector edges) {
      this.lines = lines;
      this.edges = edges;
      IntStream.range(0, names.size()).forEach(i -> unread.put(names.get(i), i));
    }

    @Override
    public boolean advance() throws IOException {
      if (!lines.nextData()) {
        finish();
        return false;
      }
      edges.atLine(lines.number());
      boolean cut = fields.read(lines);
      if (cut && fields.filled() == 0 && (margin > 0 || rows == size)) {
        return true;
      }
      if (!cut || fields.count() < margin + size || fields.filled() > margin + size) {
        throw edges.malformed(
            "the row has %s, but the matrix has %s"
                .formatted(
                    Messages.counted(fields.count() - margin, "value"),
                    Messages.counted(size, "column")));
      }
      Integer row =
          shape.namedRows() ? unread.remove(fields.text(margin - 1)) : Integer.valueOf(rows);
      if (row == null) {
        throw edges.malformed(
            "row "
                + Messages.quote(fields.text(margin - 1))
                + " is repeated, or has no column of its name");
      }
      if (rows++ < size) {
        readRow(row);
      }
      return true;
    }

    private void readRow(int row) {
      name(ColumnRole.ID, row);
      edges.declare();
      for (int column = 0; column < size; column++) {
        int field = margin + column;
        double value = fields.plainNumber(field, numerals);
        double number = Double.isNaN(value) ? numerals.read(fields.text(field)) : value;
        if (value != 0
            && !(Double.isNaN(value) && MatrixShape.isZero(fields.text(field)))
            && !edges.isCode(number)) {
          edges.tally.extent(ColumnRole.WEIGHT.name()).add(number);
          name(ColumnRole.SOURCE, row);
          name(ColumnRole.TARGET, column);
          if (!weighted || (Double.isNaN(value) && MatrixShape.isTie(fields.text(field)))) {
            edges.cell(ColumnRole.WEIGHT).setReal(1);
          } else {
            edges.fill(edges.cell(ColumnRole.WEIGHT), fields, field);
            if (number != 1) {
              edges.tally.setColumn(ColumnRole.WEIGHT, "value");
            }
          }
          edges.addRow();
          imbalance +=
              Integer.signum(column - row)
                  * Hashes.combine(Math.min(row, column), Math.max(row, column));
          anyAbove |= column > row;
          anyBelow |= column < row;
        }
      }
    }

    private void name(ColumnRole role, int index) {
      if (names.isEmpty()) {
        edges.cell(role).setInteger(first + index);
      } else {
        edges.cell(role).setText(names.get(index));
      }
    }

    /** One triangle is how an undirected graph is often saved. */
    private void finish() {
      edges.atLine(0);
      if (rows != size) {
        throw edges.malformed(
            "an adjacency matrix must be square, but this has %s and %s"
                .formatted(Messages.counted(rows, "row"), Messages.counted(size, "column")));
      }
      edges.tally.add(Counted.SAYS_DIRECTED, imbalance != 0 && anyAbove && anyBelow ? 1 : 0);
    }
  }
}
