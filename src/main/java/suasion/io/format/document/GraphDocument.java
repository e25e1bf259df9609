package suasion.io.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.commons.io.input.ProxyInputStream;
import suasion.io.collect.RowCollector;
import suasion.io.format.FileFormat;
import suasion.io.format.FileLayout;
import suasion.io.source.DataFile;
import suasion.io.source.OpenFile;
import suasion.model.BadInputException;

/**
 * The layout of the formats that one task reads whole. GML, GraphML and Pajek have parsers of their
 * own because JGraphT's importers misread 1.E-05 and 64-bit ids in GML without a word, and resolve
 * external entities in GraphML.
 *
 * @param largest the most bytes, once decompressed
 */
public record GraphDocument(FileFormat format, long largest, GraphDocument.Parser parser)
    implements FileLayout {
  public static final long LARGEST = 256L << 20;

  /** Reads a whole file into a graph. */
  interface Parser extends Serializable {
    void parse(InputStream utf8, DocumentGraph graph) throws IOException;
  }

  GraphDocument(FileFormat format, Parser parser) {
    this(format, LARGEST, parser);
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) throws IOException {
    checkSize(part.file(), part.file().length());
    InputStream limited =
        new ProxyInputStream(part.stream()) {
          private long size;

          @Override
          protected void afterRead(int bytes) {
            size += bytes;
            checkSize(part.file(), size);
          }
        };
    DocumentGraph graph = new DocumentGraph(collector);
    parser.parse(limited, graph);
    return graph.rows();
  }

  private void checkSize(DataFile file, long bytes) {
    if (bytes > largest) {
      throw new BadInputException(
          "%s is larger than %s MiB, the limit for a %s file. Save it as a list of edges."
              .formatted(file.name(), largest >> 20, format));
    }
  }
}
