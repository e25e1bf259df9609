package suasion.io.format;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import suasion.io.check.ColumnRole;
import suasion.io.check.RowRule;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.Cell;
import suasion.io.collect.EdgeCollector;
import suasion.io.collect.RowCollector;
import suasion.io.source.FileHead;
import suasion.io.source.OpenFile;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.options.GraphOptions;

/**
 * A sparse square matrix in Matrix Market's coordinate format. Entry (i, j) is an edge from i to j.
 *
 * @param preamble the lines up to the one that gives the size
 * @param width the fields of an entry
 * @param mirrored whether each entry also stands for its opposite, in a directed graph
 */
record MatrixMarket(
    long preamble, long vertices, long entries, int width, boolean weighted, boolean mirrored)
    implements FileLayout {

  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)MatrixMarket\\W+matrix\\W+coordinate\\W+(real|double|integer|pattern)\\W+(general|symmetric)");

  private static final Pattern NAME = Pattern.compile("(?im)^[ \\t]*%+ *MatrixMarket");

  static boolean recognises(FileSurvey survey) {
    return NAME.matcher(survey.head().signature()).find();
  }

  static MatrixMarket survey(FileSurvey survey) throws IOException {
    FileHead head = survey.head();
    Matcher banner = BANNER.matcher(head.signature());
    if (!banner.find()) {
      String first = Messages.quote(head.signature().strip().lines().findFirst().orElse(""));
      throw head.refusal(
          " starts with %s, but a graph must be a Matrix Market coordinate matrix: real, integer or pattern, and general or symmetric."
              .formatted(first));
    }
    Lines lines = head.lines();
    LineFields size = new LineFields(Delimiter.SPACE);
    if (!lines.nextData()
        || !size.readOne(lines)
        || size.count() != 3
        || size.natural(0) < 0
        || size.natural(0) != size.natural(1)
        || size.natural(2) < 0) {
      throw head.refusal(
          " line %s: the size is %s, but it must be that of a square matrix: rows, columns, entries."
              .formatted(lines.number(), lines.quoted()));
    }
    head.file().checkVertexCount(size.natural(0));
    int width = banner.group(1).equalsIgnoreCase("pattern") ? 2 : 3;
    boolean weighted = survey.nameColumns("row", "column", "value", width == 3);
    boolean symmetric = banner.group(2).equalsIgnoreCase("symmetric");
    survey.notes().add(Counted.SAYS_DIRECTED, symmetric ? 0 : 1);
    boolean mirrored = symmetric && GraphOptions.directed(survey.options());
    return new MatrixMarket(
        lines.count(), size.natural(0), size.natural(2), width, weighted, mirrored);
  }

  @Override
  public boolean splits() {
    return true;
  }

  @Override
  public Optional<String> checkRows(String name, long rows) {
    return rows == entries
        ? Optional.empty()
        : Optional.of(
            "%s has %s entries, but its size line promises %s. It may be cut short."
                .formatted(name, Messages.count(rows), Messages.count(entries)));
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) throws IOException {
    EdgeCollector edges = (EdgeCollector) collector;
    Lines lines = part.lines();
    LineFields fields = new LineFields(Delimiter.SPACE);
    Cell source = edges.cell(ColumnRole.SOURCE);
    Cell target = edges.cell(ColumnRole.TARGET);
    String value = width == 3 ? " and a value" : "";
    RowRule entry = new RowRule("an entry must be two numbers from 1 to " + vertices + value);
    if (part.first()) {
      lines.skip(preamble);
      edges.declareNumbers(vertices);
    }
    return () -> {
      boolean plain = fields.readPlain(lines);
      if (!plain && !lines.nextData()) {
        return false;
      }
      edges.atLine(lines.number());
      if ((plain || fields.readOne(lines))
          && fields.count() == width
          && isVertex(fields, 0)
          && isVertex(fields, 1)) {
        edges.fill(source, fields, 0);
        edges.fill(target, fields, 1);
        if (weighted) {
          edges.cell(ColumnRole.WEIGHT).setLiteral(fields.text(2));
        }
        edges.addRow(mirrored);
      } else {
        edges.rejectRow(entry, () -> "the line is " + lines.quoted());
      }
      return true;
    };
  }

  private boolean isVertex(LineFields fields, int field) {
    return fields.natural(field) >= 1 && fields.natural(field) <= vertices;
  }
}
