package suasion.io.read;

import suasion.io.source.RowEstimate;
import suasion.model.EdgeBatch;

/**
 * Follows the driver's threads as they read a table in files, and refuses edges as soon as the part
 * that is read shows that the whole will not fit the heap.
 */
final class HeapWatch {
  /** Until the batches fill this share of the heap, too little may have been read to tell. */
  private static final double TELLING_SHARE = 0.1;

  private final OpenTable table;
  private long bytesRead;
  private long edges;
  private long declared;
  private long held;
  private boolean weighted;

  HeapWatch(OpenTable table) {
    this.table = table;
  }

  synchronized void addRead(long bytes) {
    bytesRead += bytes;
  }

  synchronized Object pass(Object piece) {
    if (piece instanceof EdgeBatch batch) {
      edges += batch.size();
      declared += batch.declared().size();
      weighted |= batch.weights().length > 0;
      held +=
          batch.sources().bytes()
              + batch.targets().bytes()
              + (long) Double.BYTES * batch.weights().length;
      if (held > TELLING_SHARE * (double) Runtime.getRuntime().maxMemory()) {
        double factor = Math.max(1, wholeOverRead());
        new Footprint(
                (long) (factor * (double) edges), (long) (factor * (double) held), weighted, 0)
            .requireRoomToRead(table.options());
      }
    }
    return piece;
  }

  /** Of a file that stores columns, only the wanted ones are read. So its bytes would mislead. */
  private double wholeOverRead() {
    RowEstimate size = table.estimate();
    return size.exact()
        ? (double) size.rows() / (edges + declared)
        : (double) table.fileBytes() / Math.max(1, bytesRead);
  }
}
