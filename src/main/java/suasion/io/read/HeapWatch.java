package suasion.io.read;

import suasion.model.EdgeBatch;
import suasion.options.Options;

/**
 * Follows the driver's threads as they read the edges, and refuses a graph as soon as the part that
 * is read shows that the whole will not fit the heap.
 */
final class HeapWatch {
  /** Until the batches fill this share of the heap, too little may have been read to tell. */
  private static final double TELLING_SHARE = 0.1;

  private final Options options;
  private final long fileBytes;
  private final long agents;
  private long read;
  private long edges;
  private long held;
  private boolean weighted;

  /** For edges in files of so many bytes, beside a table of about so many agents. */
  HeapWatch(Options options, long fileBytes, long agents) {
    this.options = options;
    this.fileBytes = fileBytes;
    this.agents = agents;
  }

  synchronized void addRead(long bytes) {
    read += bytes;
  }

  synchronized Object pass(Object piece) {
    if (piece instanceof EdgeBatch batch) {
      edges += batch.size();
      weighted |= batch.weights().length > 0;
      held +=
          batch.sources().bytes()
              + batch.targets().bytes()
              + (long) Double.BYTES * batch.weights().length;
      if (held > TELLING_SHARE * (double) Runtime.getRuntime().maxMemory()) {
        double whole = Math.max(1, (double) fileBytes / Math.max(1, read));
        new Footprint(
                (long) (whole * (double) edges), (long) (whole * (double) held), weighted, agents)
            .requireRoom(options);
      }
    }
    return piece;
  }
}
