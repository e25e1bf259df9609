package suasion.io.read;

import java.util.List;
import java.util.Locale;
import suasion.io.check.ColumnRole;
import suasion.io.source.RowEstimate;
import suasion.model.UsageException;
import suasion.options.GraphOptions;
import suasion.options.Options;

/**
 * What a graph takes of the driver's heap when it is loaded and solved there.
 *
 * @param rawBytes of the batches that its edges are read into
 */
public record Footprint(long edges, long rawBytes, boolean weighted, long agents) {

  // The most that is held. An edge takes 8 bytes in the matrix, and the rest while it is sorted or
  // for the copies of far values.
  private static final long BYTES_PER_EDGE = 12;
  private static final long BYTES_PER_WEIGHT = 16;
  private static final long BYTES_PER_AGENT = 450;

  /** A plan of attention holds about fifteen numbers for each direction of an edge. */
  private static final long BYTES_PER_MOVING_EDGE = 240;

  private static final long BYTES_PER_TEXT_EDGE = 140;

  // What no run does without, so that a graph that would fit is never refused.
  private static final long FEWEST_EDGE_BYTES = 8;
  private static final long FEWEST_MOVING_EDGE_BYTES = 60;
  private static final long FEWEST_AGENT_BYTES = 200;

  private static final long MEGABYTE = 1 << 20;

  /** The collector needs room too. */
  private static final double ROOM = 1.3;

  public static Footprint of(InputFacts facts) {
    long rows = facts.edges().rows() - facts.zeroWeightEdges();
    // Weights that are all 1 are not kept, and then the batches are too small to have any.
    boolean weighted = facts.weighted() && facts.edges().bytes() >= BYTES_PER_WEIGHT * rows;
    return new Footprint(rows, facts.edges().bytes(), weighted, facts.agentRows());
  }

  /** A guess, from the files of the edges and of any agents. */
  static Footprint guess(List<OpenTable> tables) {
    RowEstimate edges = tables.get(0).estimate();
    long agents = tables.stream().skip(1).mapToLong(table -> table.estimate().rows()).sum();
    boolean weighted = tables.get(0).notes().columns().containsKey(ColumnRole.WEIGHT);
    return new Footprint(
        edges.rows(), edges.textIds() ? BYTES_PER_TEXT_EDGE * edges.rows() : 0, weighted, agents);
  }

  /** About the most that a run holds. */
  public long bytes(Options options) {
    long perEdge = options.get(GraphOptions.REWIRABLE) ? BYTES_PER_MOVING_EDGE : bytesPerEdge();
    return Math.max(rawBytes, perEdge * edges) + BYTES_PER_AGENT * agents;
  }

  /** Refuses rows that do not fit the heap, however many of them are repeats. */
  public void requireRoomToRead(Options options) {
    require(rawBytes + FEWEST_AGENT_BYTES / 2 * agents, options);
  }

  /** The same for a graph whose repeats have been merged. */
  public void requireRoomToSolve(Options options) {
    long perEdge =
        options.get(GraphOptions.REWIRABLE)
            ? FEWEST_MOVING_EDGE_BYTES
            : FEWEST_EDGE_BYTES + (weighted ? BYTES_PER_WEIGHT : 0);
    require(perEdge * edges + FEWEST_AGENT_BYTES * agents, options);
  }

  private void require(long least, Options options) {
    long heap = Runtime.getRuntime().maxMemory();
    if (least > heap) {
      long advice = 100 * (long) Math.ceil(ROOM * (double) bytes(options) / MEGABYTE / 100);
      throw new UsageException(
          String.format(
              Locale.ROOT,
              "The graph needs a heap of about %,d MB%s on the local engine, but the driver has %,d MB. Raise --driver-memory, or pass --engine spark.",
              advice,
              agents > 0 ? "" : ", and 600 bytes for each agent,",
              heap / MEGABYTE));
    }
  }

  private long bytesPerEdge() {
    return BYTES_PER_EDGE + (weighted ? BYTES_PER_WEIGHT : 0);
  }
}
