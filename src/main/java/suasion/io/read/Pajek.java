package suasion.io.read;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Parses a Pajek network: {@code *Vertices}, then any of its five ways of listing links. */
final class Pajek {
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

  private final DataFile file;
  private final Network network;
  private final Collector collector;
  private final Fields fields = new Fields(Delimiter.SPACE);
  private Section section = Section.NONE;
  private long vertices = -1;
  private long matrixRow;
  private long line;

  Pajek(DataFile file, Network network, Collector collector) {
    this.file = file;
    this.network = network;
    this.collector = collector;
  }

  void parse(Lines lines) throws IOException {
    while (lines.nextData()) {
      line = lines.number();
      collector.atLine(line);
      if (!fields.readOne(lines)) {
        throw collector.malformed(
            "the quotes of " + Messages.quote(lines.text()) + " do not pair up");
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
      throw collector.malformed("the file ends without *Vertices");
    }
    for (long vertex = 1; vertex <= vertices; vertex++) {
      if (!network.hasNode(Long.toString(vertex))) {
        network.addNode(Long.toString(vertex), Map.of(), 0);
      }
    }
  }

  private void startSection(String heading) {
    if (heading.equals("*network") || (heading.equals("*vertices") && section != Section.OTHER)) {
      if (vertices >= 0) {
        throw collector.malformed("a second network starts, but a file must hold one");
      }
      section = heading.equals("*network") ? Section.NONE : startVertices();
      return;
    }
    section =
        switch (heading) {
          case "*arcs" -> Section.ARCS;
          case "*edges" -> Section.EDGES;
          case "*arcslist" -> Section.ARCSLIST;
          case "*edgeslist" -> Section.EDGESLIST;
          case "*matrix" -> Section.MATRIX;
          case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*vertices" ->
              Section.OTHER;
          default ->
              throw collector.malformed(Messages.quote(heading) + " is no heading of Pajek's");
        };
    matrixRow = 0;
  }

  private Section startVertices() {
    vertices = fields.count() < 2 ? -1 : fields.natural(1);
    if (vertices < 0) {
      throw collector.malformed("*Vertices must be followed by their number");
    }
    file.checkVertexCount(vertices);
    return Section.VERTICES;
  }

  private void endSection() {
    if (section == Section.MATRIX && matrixRow != vertices) {
      throw collector.malformed(
          "the matrix has " + matrixRow + " rows for " + vertices + " vertices");
    }
  }

  private void readLine() {
    switch (section) {
      case NONE -> throw collector.malformed("a Pajek network must start with *Vertices");
      case VERTICES ->
          network.addNode(
              vertex(0), fields.count() > 1 ? Map.of("label", fields.text(1)) : Map.of(), line);
      case ARCS, EDGES ->
          network.addEdge(vertex(0), vertex(1), weight(), section == Section.ARCS, line);
      case ARCSLIST, EDGESLIST -> {
        for (int i = 1; i < fields.count(); i++) {
          network.addEdge(vertex(0), vertex(i), Map.of(), section == Section.ARCSLIST, line);
        }
      }
      case MATRIX -> readMatrixRow();
      case OTHER -> {}
    }
  }

  private void readMatrixRow() {
    if (fields.count() != vertices) {
      throw collector.malformed(
          "the row has " + fields.count() + " values for " + vertices + " vertices");
    }
    String source = Long.toString(++matrixRow);
    Numerals numerals = new Numerals(Optional.empty());
    for (int i = 0; i < fields.count(); i++) {
      if (fields.plainNumber(i, numerals) != 0) {
        network.addEdge(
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
      throw collector.malformed(
          "a vertex is %s, but they are numbered from 1 to %s"
              .formatted(
                  field < fields.count() ? Messages.quote(fields.text(field)) : "missing",
                  vertices));
    }
    return Long.toString(number);
  }
}
