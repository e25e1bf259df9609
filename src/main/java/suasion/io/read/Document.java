package suasion.io.read;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import suasion.model.BadInputException;

/**
 * The layout of the formats that one task reads whole: GML, GraphML and Pajek. They have parsers of
 * their own because JGraphT's importers misread 1.E-05 and 64-bit ids in GML without a word, and
 * resolve external entities in GraphML.
 */
record Document(Format format) implements Layout {
  static final long LARGEST = 256L << 20;

  /** Pajek takes a quarter of the bytes for an edge. */
  private static final long LARGEST_PAJEK = LARGEST / 4;

  static Document of(Format format, Head head) {
    checkSize(head.name(), format, head.file().length());
    return new Document(format);
  }

  @Override
  public boolean splits() {
    return false;
  }

  @Override
  public Rows open(Part part, Collector collector) throws IOException {
    InputStream limited =
        new ProxyInputStream(part.stream()) {
          private long size;

          @Override
          protected void afterRead(int bytes) {
            size += bytes;
            checkSize(part.file().name(), format, size);
          }
        };
    Network network = new Network(collector, format != Format.GRAPHML);
    switch (format) {
      case GML -> new Gml(Content.reader(limited), network, collector).parse();
      case GRAPHML -> new GraphMl(network, collector).parse(Content.reader(limited));
      default ->
          new Pajek(part.file(), network, collector).parse(new Lines(limited, 0, Long.MAX_VALUE));
    }
    return network.rows();
  }

  private static void checkSize(String name, Format format, long bytes) {
    long largest = format == Format.PAJEK ? LARGEST_PAJEK : LARGEST;
    if (bytes > largest) {
      throw new BadInputException(
          "%s is larger than %s MiB, the limit for a %s file. Save it as a list of edges."
              .formatted(name, largest >> 20, format));
    }
  }
}
