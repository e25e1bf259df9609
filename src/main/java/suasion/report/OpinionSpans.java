package suasion.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import suasion.model.ArrayOps;
import suasion.model.OpinionRange;
import suasion.optimize.OutcomeColumn;

/**
 * The stretches of the opinion range that the histograms show, so that opinions which lie close
 * together still fill many bars.
 */
public record OpinionSpans(OpinionRange innate, OpinionRange before, OpinionRange after)
    implements Serializable {
  /** No span is narrower than one of so many cells of the range. */
  private static final int CELLS = 2000;

  /** The share of the agents that may lie beyond each end of a span. */
  private static final double OUTLIERS = 0.01;

  /** A span is narrowed only if that takes it under this share of its width. */
  private static final double NARROW = 0.5;

  /** Opinions on less than this share of a span would fill too few of its bars. */
  private static final double SLIVER = 0.15;

  private static final List<OutcomeColumn> COLUMNS =
      List.of(
          OutcomeColumn.OPINION, OutcomeColumn.EQUILIBRIUM_BEFORE, OutcomeColumn.EQUILIBRIUM_AFTER);

  /** Finely counted opinions: the innate ones, and those that settle before and after the plan. */
  public record OpinionCounts(OpinionRange range, long[][] counts) implements Serializable {
    public static OpinionCounts of(Digest.BlockOutcomes block, OpinionRange range) {
      long[][] counts = new long[COLUMNS.size()][CELLS];
      for (int column = 0; column < counts.length; column++) {
        for (int row = block.from(); row < block.to(); row++) {
          counts[column][bin(block.values().of(COLUMNS.get(column), row), range, CELLS)]++;
        }
      }
      return new OpinionCounts(range, counts);
    }

    public OpinionCounts merge(OpinionCounts other) {
      long[][] sums = new long[counts.length][];
      Arrays.setAll(
          sums, i -> ArrayOps.longs(CELLS, cell -> counts[i][cell] + other.counts[i][cell]));
      return new OpinionCounts(range, sums);
    }

    /**
     * The opinions before and after the plan share one span, so that they can be compared, unless
     * one of them would then fill only a few bars.
     */
    public OpinionSpans spans() {
      OpinionRange before = bulk(counts[1]);
      OpinionRange after = bulk(counts[2]);
      OpinionRange both =
          narrowed(
              range,
              new OpinionRange(
                  Math.min(before.low(), after.low()), Math.max(before.high(), after.high())));
      boolean apart = Math.min(before.width(), after.width()) < SLIVER * both.width();
      return new OpinionSpans(
          narrowed(range, bulk(counts[0])),
          apart ? narrowed(range, before) : both,
          apart ? narrowed(range, after) : both);
    }

    private OpinionRange bulk(long[] cells) {
      return narrowed(between(cells, 0), between(cells, OUTLIERS));
    }

    /** From the first cell to the last, once a share of the agents is passed over at each end. */
    private OpinionRange between(long[] cells, double share) {
      double passedOver = share * (double) LongStream.of(cells).sum();
      int low = 0;
      for (long seen = cells[low]; seen <= passedOver; ) {
        seen += cells[++low];
      }
      int high = CELLS - 1;
      for (long seen = cells[high]; seen <= passedOver; ) {
        seen += cells[--high];
      }
      return new OpinionRange(
          range.low() + range.width() * low / CELLS,
          range.low() + range.width() * (high + 1) / CELLS);
    }

    private static OpinionRange narrowed(OpinionRange wide, OpinionRange narrow) {
      return narrow.width() < NARROW * wide.width() ? narrow : wide;
    }
  }

  /** The outer bins take the opinions that lie beyond the span. */
  static int bin(double opinion, OpinionRange span, int bins) {
    return Math.max(0, Math.min(bins - 1, (int) ((opinion - span.low()) / span.width() * bins)));
  }
}
