package suasion.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Optional;
import suasion.model.BadInputException;

/** How the rows of a text file are to be read. Made on the driver from the head of the file. */
interface Layout extends Serializable {
  /** Feeds a collector, a few rows at a time. */
  interface Rows {
    /** False when there are none left. */
    boolean advance() throws IOException;
  }

  Format format();

  /** Whether a slice of the file can be read without what comes before it. */
  boolean splits();

  Rows open(Part part, Collector collector) throws IOException;

  /** The layout of another file of the same source. */
  default Layout forSibling(Head head, Collector collector) throws IOException {
    throw new BadInputException(
        "%s is one of several files, but a graph in %s format must be a single file."
            .formatted(head.name(), format()));
  }

  /** What is wrong with having found so many rows in all. */
  default Optional<String> checkRows(long rows) {
    return Optional.empty();
  }

  /**
   * An open slice of a file. Read either its lines or, if it is the whole file, its stream.
   *
   * @param first whether the slice starts where the file does
   */
  record Part(DataFile file, boolean first, Lines lines, InputStream stream) {}
}
