package suasion.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.commons.io.input.ProxyInputStream;
import suasion.io.collect.RowCollector;
import suasion.io.format.document.DocumentGraph;
import suasion.io.source.DataFile;
import suasion.io.source.OpenFile;
import suasion.model.BadInputException;

/**
 * The layout of the formats that one task reads whole. GML, GraphML and Pajek have parsers of their
 * own because JGraphT's importers misread 1.E-05 and 64-bit ids in GML without a word, and resolve
 * external entities in GraphML.
 */
public record GraphDocument(FileFormat format, GraphDocument.Parser parser) implements FileLayout {

  public static final long LARGEST = 256L << 20;

  /** Reads a whole file into a graph. */
  interface Parser extends Serializable {
    void parse(InputStream utf8, DocumentGraph graph) throws IOException;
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
    DocumentGraph graph = new DocumentGraph(part.file(), collector);
    parser.parse(limited, graph);
    return graph.rows()::getAsBoolean;
  }

  private void checkSize(DataFile file, long bytes) {
    // In Pajek an edge takes a quarter of the bytes.
    long largest = format == FileFormat.PAJEK ? LARGEST / 4 : LARGEST;
    if (bytes > largest) {
      throw new BadInputException(
          "%s is larger than %s MiB, the limit for a %s file. Save it as a list of edges."
              .formatted(file.name(), largest >> 20, format));
    }
  }
}
