package suasion.graph;

import java.util.List;
import java.util.function.IntUnaryOperator;
import suasion.block.Links;
import suasion.model.ArrayOps;
import suasion.model.Workers;

/**
 * The segments of W or of its transpose, while {@link WholeBlock} fills them. A row gets its
 * <i>own</i> entries first, which the draft held in it, and then the mirror images of other rows'.
 */
final class SegmentRows {
  /** A segment begins at a multiple of so many rows. */
  static final int TILE = 1 << 12;

  private final Links[] segments;
  private final boolean weighted;

  /** For each tile of rows, its segment. */
  private final int[] segmentOf;

  /** For each row, where its own entries end, and where its next entry goes. */
  private final int[] ownEnd;

  private final int[] next;

  /** For a matrix that is cut as these halves are. */
  SegmentRows(List<Links> halves) {
    int rows = halves.get(halves.size() - 1).endRow();
    int[] ends = halves.stream().mapToInt(Links::endRow).toArray();
    segments = new Links[halves.size()];
    weighted = halves.stream().anyMatch(half -> half.weights().length > 0);
    segmentOf = ArrayOps.ints(1 + rows / TILE, tile -> ArrayOps.countBelow(ends, tile * TILE + 1));
    ownEnd = new int[rows];
    next = new int[rows];
  }

  List<Links> segments() {
    return List.of(segments);
  }

  /**
   * Makes a segment with rows of these lengths, and copies its own entries in.
   *
   * @param half has keys as in {@link PairRows}
   * @param transposed whether to take the entries whose other end listens
   */
  void grow(int segment, Links half, boolean transposed, IntUnaryOperator length) {
    int[] start = new int[half.start().length];
    for (int row = half.firstRow(); row < half.endRow(); row++) {
      start[row - half.firstRow() + 1] = length.applyAsInt(row);
    }
    ArrayOps.accumulate(start, 0);
    int size = start[start.length - 1];
    Links links = new Links(half.firstRow(), start, new int[size], new double[weighted ? size : 0]);
    for (int row = half.firstRow(), entry = 0; row < half.endRow(); row++) {
      int at = links.begin(row);
      for (int end = half.end(row); entry < end; entry++) {
        int key = half.column()[entry];
        if (PairRows.otherListens(key) == transposed || PairRows.other(key) == row) {
          put(links, at++, PairRows.other(key), half.weight(entry));
        }
      }
      ownEnd[row] = at;
      next[row] = at;
    }
    segments[segment] = links;
  }

  /** Each thread reads every own entry, and writes only to its own range of segments. */
  void mirrorInto(SegmentRows transpose, Workers workers) {
    workers.inRanges(
        segments.length,
        1 + (segments.length - 1) / workers.threads(),
        (first, end) -> {
          for (Links links : segments) {
            mirror(links, transpose, segments[first].firstRow(), segments[end - 1].endRow());
          }
        });
  }

  void sortRows(Workers workers) {
    workers.run(segments.length, segment -> segments[segment].sortRows());
  }

  private void mirror(Links links, SegmentRows transpose, int from, int to) {
    for (int row = links.firstRow(); row < links.endRow(); row++) {
      for (int entry = links.begin(row); entry < ownEnd[row]; entry++) {
        int other = links.column()[entry];
        if (from <= other && other < to && other != row) {
          put(
              transpose.segments[segmentOf[other / TILE]],
              transpose.next[other]++,
              row,
              links.weight(entry));
        }
      }
    }
  }

  private void put(Links links, int entry, int column, double weight) {
    links.column()[entry] = column;
    if (weighted) {
      links.weights()[entry] = weight;
    }
  }
}
