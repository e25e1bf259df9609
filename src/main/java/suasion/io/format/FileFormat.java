package suasion.io.format;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOPredicate;
import suasion.io.check.TableKind;
import suasion.io.format.document.Gexf;
import suasion.io.format.document.Gml;
import suasion.io.format.document.GraphMl;
import suasion.io.format.document.NodeLink;
import suasion.io.format.document.Pajek;
import suasion.io.format.document.XmlGraph;
import suasion.io.source.FileHead;
import suasion.options.Option;

/** Every format, in the order in which they are tried on a file. */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum FileFormat {
  // Lambdas, so that these two load their libraries only for a file of theirs.
  PARQUET(Holds.TABLES, file -> Columnar.startsWith(file, "PAR1"), file -> Parquet.survey(file)),
  ORC(Holds.TABLES, file -> Columnar.startsWith(file, "ORC"), file -> Orc.survey(file)),
  MATRIX_MARKET(Holds.ALL_EDGES, MatrixMarket::recognises, MatrixMarket::survey),
  GEXF(Holds.GRAPH, Gexf::recognises, () -> Gexf::read),
  NODE_LINK(Holds.GRAPH, NodeLink::recognises, () -> NodeLink::read),
  GRAPHML(Holds.GRAPH, XmlGraph::isXml, () -> GraphMl::read),
  GML(Holds.GRAPH, Gml::recognises, () -> Gml::read),
  JSONL(Holds.TABLES, JsonLines::recognises, JsonLines::survey),
  PAJEK(Holds.ALL_EDGES, Pajek::recognises, () -> Pajek::read),
  ADJACENCY_MATRIX(Holds.ALL_EDGES, AdjacencyMatrix::recognises, AdjacencyMatrix::survey),
  METIS(Holds.ALL_EDGES, Metis::recognises, Metis::survey),
  ADJACENCY_LIST(Holds.SOME_EDGES, AdjacencyList::recognises, AdjacencyList::survey),
  // All other text is delimited. Its kinds are read alike, and its layout says which it is.
  CSV,
  TSV,
  EDGELIST,
  SNAP,
  KONECT,
  NETWORKX;

  /** What one file of a format can hold. */
  private enum Holds {
    /** Any table, or a part of one. */
    TABLES,
    /** A whole graph, with agents as the attributes of its nodes. */
    GRAPH,
    ALL_EDGES,
    SOME_EDGES
  }

  private final Holds holds;
  private final IOPredicate<FileSurvey> recognises;
  private final IOFunction<FileSurvey, FileLayout> layout;

  FileFormat(
      Holds holds, IOPredicate<FileSurvey> recognises, IOFunction<FileSurvey, FileLayout> layout) {
    this.holds = holds;
    this.recognises = recognises;
    this.layout = layout;
  }

  /** A document. Its parser is made on demand, since a serialisable one takes milliseconds. */
  FileFormat(Holds holds, IOPredicate<FileHead> recognises, Supplier<GraphDocument.Parser> parser) {
    this.holds = holds;
    this.recognises = survey -> recognises.test(survey.head());
    this.layout = survey -> new GraphDocument(this, parser.get());
  }

  FileFormat() {
    this(Holds.TABLES, survey -> true, survey -> new DelimitedSurvey(survey).layout());
  }

  public static Option<FileFormat> option(TableKind kind) {
    Option<FileFormat> choice = Option.choice(kind + "-format", "", FileFormat.class);
    String help = "one of " + choice.valueName().replace("|", ", ") + "; default: by content";
    return Option.of(choice.name(), "FORMAT", help, choice.parser());
  }

  /** The format that the options name, or else the first that recognises the file. */
  public static FileFormat of(FileSurvey survey) throws IOException {
    FileFormat given = survey.options().find(option(survey.kind())).orElse(null);
    for (FileFormat format : values()) {
      if (given == null && format.isText()) {
        survey.head().requireText();
      }
      if (given == null ? format.recognises.test(survey) : format == given) {
        return format;
      }
    }
    throw new AssertionError("delimited text recognises every file");
  }

  public FileLayout layout(FileSurvey survey) throws IOException {
    TableKind kind = survey.kind();
    if (!(kind.isEdges() || holds == Holds.TABLES || (holds == Holds.GRAPH && kind.isAgents()))) {
      throw survey
          .head()
          .refusal(" is in " + this + " format, which holds no table of " + kind + ".");
    }
    return layout.apply(survey);
  }

  /** Refuses a further file of a source, unless the format spreads over several. */
  public void requireSpreading(FileHead head) {
    if (holds == Holds.GRAPH || holds == Holds.ALL_EDGES) {
      throw head.refusal(
          " is one of several files, but a graph in " + this + " format must be a single file.");
    }
    head.requireText();
  }

  public boolean isText() {
    return this != PARQUET && this != ORC;
  }

  @Override
  public String toString() {
    return Option.spell(this);
  }
}
