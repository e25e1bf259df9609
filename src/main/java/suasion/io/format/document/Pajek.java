package suasion.io.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import suasion.io.source.FileHead;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.model.BadInputException;

/** Parses a Pajek network: {@code *Vertices}, then any of its five ways of listing links. */
public final class Pajek {
  /** What the lines under a heading are. */
  private enum Section {
    NONE,
    VERTICES,
    ARCS,
    EDGES,
    ARCSLIST,
    EDGESLIST,
    MATRIX,
    /** The partitions, vectors and the like of a project file. */
    OTHER
  }

  private final DocumentGraph graph;
  private final LineFields fields = new LineFields(Delimiter.SPACE);
  private Section section = Section.NONE;
  private long vertices = -1;
  private long matrixRow;
  private long line;

  private Pajek(DocumentGraph graph) {
    this.graph = graph;
  }

  public static boolean recognises(FileHead head) throws IOException {
    return head.opensWith(Pattern.compile("(?i)\\*(vertices|network)(\\s|$)"));
  }

  public static void read(InputStream utf8, DocumentGraph graph) throws IOException {
    new Pajek(graph).parse(new Lines(utf8, 0, Long.MAX_VALUE));
  }

  private void parse(Lines lines) throws IOException {
    while (lines.nextData()) {
      line = lines.number();
      if (!fields.readOne(lines)) {
        throw malformed("the quotes of " + lines.quoted() + " do not pair up");
      }
      if (lines.firstByte() == '*') {
        endSection();
        startSection(fields.text(0).toLowerCase(Locale.ROOT));
      } else {
        readLine();
      }
    }
    endSection();
    if (vertices < 0) {
      throw malformed("the file ends without *Vertices");
    }
    for (long vertex = 1; vertex <= vertices; vertex++) {
      if (!graph.hasNode(Long.toString(vertex))) {
        graph.addNode(Long.toString(vertex), Map.of(), 0);
      }
    }
  }

  private void startSection(String heading) {
    if (heading.equals("*network") || (heading.equals("*vertices") && section != Section.OTHER)) {
      if (vertices >= 0) {
        throw malformed("a second network starts, but a file must hold one");
      }
      section = heading.equals("*network") ? Section.NONE : startVertices();
      return;
    }
    section =
        switch (heading) {
          case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix" ->
              Section.valueOf(heading.substring(1).toUpperCase(Locale.ROOT));
          case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*vertices" ->
              Section.OTHER;
          default -> throw malformed(Messages.quote(heading) + " is no heading of Pajek's");
        };
    matrixRow = 0;
  }

  private Section startVertices() {
    vertices = fields.count() < 2 ? -1 : fields.natural(1);
    if (vertices < 0) {
      throw malformed("*Vertices must be followed by their number");
    }
    graph.file.checkVertexCount(vertices);
    return Section.VERTICES;
  }

  private void endSection() {
    if (section == Section.MATRIX && matrixRow != vertices) {
      throw malformed("the matrix has " + matrixRow + " rows for " + vertices + " vertices");
    }
  }

  private void readLine() {
    switch (section) {
      case NONE -> throw malformed("a Pajek network must start with *Vertices");
      case VERTICES ->
          graph.addNode(
              vertex(0), fields.count() > 1 ? Map.of("label", fields.text(1)) : Map.of(), line);
      case ARCS, EDGES ->
          graph.addEdge(vertex(0), vertex(1), weight(), section == Section.ARCS, line);
      case ARCSLIST, EDGESLIST -> {
        for (int i = 1; i < fields.count(); i++) {
          graph.addEdge(vertex(0), vertex(i), Map.of(), section == Section.ARCSLIST, line);
        }
      }
      case MATRIX -> readMatrixRow();
      case OTHER -> {}
    }
  }

  private void readMatrixRow() {
    if (fields.count() != vertices) {
      throw malformed("the row has " + fields.count() + " values for " + vertices + " vertices");
    }
    String source = Long.toString(++matrixRow);
    Numerals numerals = new Numerals(Optional.empty());
    for (int i = 0; i < fields.count(); i++) {
      if (fields.plainNumber(i, numerals) != 0) {
        graph.addEdge(
            source, Integer.toString(i + 1), Map.of("weight", fields.text(i)), true, line);
      }
    }
  }

  /** The third field, unless it starts the drawing instructions, as in {@code 1 2 c Blue}. */
  private Map<String, String> weight() {
    boolean none =
        fields.count() < 3 || (fields.count() > 3 && fields.text(2).matches("[a-z]{1,3}[12]?"));
    return none ? Map.of() : Map.of("weight", fields.text(2));
  }

  private String vertex(int field) {
    long number = field < fields.count() ? fields.natural(field) : -1;
    if (number < 1 || number > vertices) {
      String found = field < fields.count() ? Messages.quote(fields.text(field)) : "missing";
      throw malformed("a vertex is " + found + ", but they are numbered from 1 to " + vertices);
    }
    return Long.toString(number);
  }

  private BadInputException malformed(String finding) {
    return graph.malformed(line, finding);
  }
}
