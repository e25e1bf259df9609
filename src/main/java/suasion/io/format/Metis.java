package suasion.io.format;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import suasion.io.check.ColumnRole;
import suasion.io.collect.EdgeCollector;
import suasion.io.collect.RowCollector;
import suasion.io.source.FileHead;
import suasion.io.source.OpenFile;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.model.Hashes;

/**
 * The METIS format: a line {@code vertices edges [flags [constraints]]}, and then the neighbours of
 * vertex i on the i-th line. Every edge is listed from both ends, and both are passed on.
 */
record Metis(Metis.FirstLine header, boolean weighted) implements FileLayout {
  private static final Pattern HEADER =
      Pattern.compile("(\\d{1,9})\\s+(\\d{1,18})(?:\\s+([01]{1,3})(?:\\s+(\\d{1,4}))?)?");
  private static final Pattern EXTENSION = Pattern.compile("(?i).*\\.(graph|metis)(\\.\\w+)?");

  /**
   * The first line.
   *
   * @param leading the fields of a line that give the vertex's own size and weights
   * @param stride the fields for each neighbour: 2 if edges have weights
   */
  record FirstLine(long vertices, long edges, int leading, int stride) implements Serializable {
    static Optional<FirstLine> read(Lines lines) throws IOException {
      Matcher line = HEADER.matcher(lines.nextData() ? lines.text().strip() : "");
      if (!line.matches()) {
        return Optional.empty();
      }
      int flags = line.group(3) == null ? 0 : Integer.parseInt(line.group(3), 2);
      int constraints = line.group(4) == null ? 1 : Integer.parseInt(line.group(4));
      int leading = ((flags & 4) == 0 ? 0 : 1) + ((flags & 2) == 0 ? 0 : constraints);
      long vertices = Long.parseLong(line.group(1));
      return Optional.of(
          new FirstLine(vertices, Long.parseLong(line.group(2)), leading, 1 + (flags & 1)));
    }

    /** Whether the fields can be the line of a vertex. */
    boolean fits(LineFields fields, long vertex) {
      if (vertex > vertices) {
        return fields.count() == 0;
      }
      for (int i = leading; i < fields.count(); i += stride) {
        if (fields.natural(i) < 1 || fields.natural(i) > vertices) {
          return false;
        }
      }
      return fields.count() >= leading && (fields.count() - leading) % stride == 0;
    }
  }

  /**
   * Tells METIS from an edge list, which is also lines of integers: its lines differ in length, and
   * list each edge from both ends.
   */
  static boolean recognises(FileSurvey survey) throws IOException {
    FileHead head = survey.head();
    Lines lines = head.lines();
    Optional<FirstLine> found = FirstLine.read(lines);
    if (found.isEmpty() || !survey.kind().isEdges()) {
      return false;
    }
    FirstLine header = found.get();
    boolean named = EXTENSION.matcher(head.file().path()).matches();
    LineFields fields = new LineFields(Delimiter.SPACE);
    fields.readOne(lines);
    int firstWidth = fields.count();
    Walk walk = new Walk(header);
    boolean ragged = false;
    boolean fits = true;
    while ((fits || named) && lines.next()) {
      if (!lines.isComment()) {
        fits &= fields.readOne(lines) && walk.step(fields);
        ragged |= fields.count() > 0 && fields.count() != firstWidth;
      }
    }
    fits = fits && (head.whole() ? walk.isComplete() : walk.isPlausible());
    if (fits && !ragged && !named && walk.hasEvidence(head.whole())) {
      throw head.refusal(
          " may be a METIS graph or a list of edges. Pass --edges-format metis or --edges-format edgelist.");
    }
    return named ? ragged || (fits && walk.entries > 0) : fits && ragged;
  }

  static Metis survey(FileSurvey survey) throws IOException {
    FileHead head = survey.head();
    FirstLine header =
        FirstLine.read(head.lines())
            .orElseThrow(
                () -> head.refusal(": METIS must start with the counts of vertices and edges."));
    head.file().checkVertexCount(header.vertices);
    return new Metis(
        header, survey.nameColumns("line", "neighbour", "edge weight", header.stride == 2));
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) throws IOException {
    EdgeCollector edges = (EdgeCollector) collector;
    Lines lines = part.lines();
    lines.nextData();
    edges.declareNumbers(header.vertices);
    LineFields fields = new LineFields(Delimiter.SPACE);
    Walk walk = new Walk(header);
    return () -> {
      if (!lines.next()) {
        edges.atLine(0);
        if (!walk.isComplete()) {
          throw edges.malformed(
              "the METIS header promises %s edges, each listed from both ends, but the %s neighbours listed are not those"
                  .formatted(Messages.count(header.edges), Messages.count(walk.entries)));
        }
        return false;
      }
      edges.atLine(lines.number());
      if (lines.isComment()) {
        return true;
      }
      if (!fields.readOne(lines) || !walk.step(fields)) {
        throw edges.malformed(
            "%s is not the METIS line of vertex %s of %s"
                .formatted(lines.quoted(), walk.vertex, header.vertices));
      }
      for (int i = header.leading; i < fields.count(); i += header.stride) {
        edges.cell(ColumnRole.SOURCE).setInteger(walk.vertex);
        edges.fill(edges.cell(ColumnRole.TARGET), fields, i);
        if (weighted) {
          edges.cell(ColumnRole.WEIGHT).setLiteral(fields.text(i + 1));
        }
        edges.addRow();
      }
      return true;
    };
  }

  /** Follows the vertices' lines, and checks in constant memory that they agree. */
  private static final class Walk {
    private static final int WITNESSES = 64;

    private final FirstLine header;
    private long vertex;
    private long entries;
    private long loops;

    /** Hashes of the edges seen from their lower end, less those seen from their higher end. */
    private long imbalance;

    /** The same, for the edges between the first {@link #WITNESSES} vertices alone. */
    private long earlyImbalance;

    private long earlyEntries;

    Walk(FirstLine header) {
      this.header = header;
    }

    boolean step(LineFields fields) {
      if (!header.fits(fields, ++vertex)) {
        return false;
      }
      for (int i = header.leading; i < fields.count(); i += header.stride) {
        long other = fields.natural(i);
        long high = Math.max(vertex, other);
        long hash = Long.signum(other - vertex) * Hashes.combine(Math.min(vertex, other), high);
        imbalance += hash;
        earlyImbalance += high <= WITNESSES ? hash : 0;
        earlyEntries += high <= WITNESSES && other != vertex ? 1 : 0;
        loops += other == vertex ? 1 : 0;
        entries++;
      }
      return true;
    }

    boolean isComplete() {
      return imbalance == 0 && (entries == 2 * header.edges || entries + loops == 2 * header.edges);
    }

    /** Whether any edge has been checked for being listed from both ends. */
    boolean hasEvidence(boolean wholeFile) {
      return (wholeFile ? entries : earlyEntries) > 0;
    }

    boolean isPlausible() {
      return entries <= 2 * header.edges && (vertex < WITNESSES || earlyImbalance == 0);
    }
  }
}
