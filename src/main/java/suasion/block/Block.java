package suasion.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.Sorting;

/**
 * The agents {@code from} to {@code to - 1} of one set of arrays, with their rows of the weight
 * matrix W.
 *
 * <p>Columns are local. The block's own agents come first, and then its <i>ghosts</i>: neighbours
 * that other blocks own. With the path a - b - c - d in two blocks, the first is
 *
 * <pre>
 *          a  b | c        ids      a b c
 *      a   .  1 | .        exports  to block 1: [b]
 *      b   1  . | 1        imports  from block 1: column 2
 * </pre>
 *
 * <p>A hub's row may be split among the blocks of its neighbours: see {@link HubRows}.
 *
 * <p>In process there is one set of vectors without ghosts, and the blocks are slices of it.
 *
 * @param ids one for each column but the {@link Copies}
 * @param listens W: whom each agent listens to
 * @param listeners the transpose of W; the same object if the graph is undirected
 * @param degrees of each agent, with the entries that other blocks hold
 * @param wiring present if the weights may change
 */
public record Block(
    Ids ids,
    Agents agents,
    Links listens,
    Links listeners,
    int[] degrees,
    Routing routing,
    @Nullable Wiring wiring,
    int from,
    int to)
    implements Serializable {
  /** The work of one agent's vector updates, in matrix entries. */
  public static final int AGENT_WORK = 6;

  private static final int NEARBY_ROWS = 1 << 12;
  private static final long UNLIKELY_BITS = 0x5DEECE66DL;
  private static final int PAIRS_IN_A_LINE = 4;

  /** The cost of a sweep, in matrix entries. */
  public long work() {
    return workBefore(to) - workBefore(from);
  }

  /** The same for a whole block, with its pieces of other blocks' hubs. */
  public long fullWork() {
    HubRows pieces = routing.hubRows();
    return work()
        + pieces.listens().column().length
        + (symmetric() ? 0 : pieces.listeners().column().length);
  }

  /** Cuts the agents into at most this many ranges of about equal work. */
  public List<Block> slices(long count) {
    List<Block> slices = new ArrayList<>();
    int first = from;
    while (first < to) {
      double due = (double) work() * (slices.size() + 1) / count;
      int end = ArrayOps.gallop(first + 1, to, row -> workBefore(row) - workBefore(from) >= due);
      slices.add(slice(first, end));
      first = end;
    }
    return slices;
  }

  public Block slice(int first, int end) {
    return new Block(ids, agents, listens, listeners, degrees, routing, wiring, first, end);
  }

  /** The same rows, with other values or other copies. */
  public Block with(Agents itsAgents, Routing itsRouting) {
    return new Block(ids, itsAgents, listens, listeners, degrees, itsRouting, wiring, from, to);
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean symmetric() {
    return listens == listeners;
  }

  /** The wiring of a block that must have one. */
  public Wiring wired() {
    return Objects.requireNonNull(wiring, "the graph was loaded with fixed weights");
  }

  /** Whether an entry in an agent's row no longer has the weight that it was loaded with. */
  public boolean isChanged(int agent, int entry) {
    return wiring != null
        && listens.weight(entry) != wiring.given().weight(entry)
        // A lone self-loop counts for nothing until the agent hears somebody else.
        && (listens.column()[entry] != agent || wiring.strength(agent) > 0);
  }

  /** Whether one column's agent listens to another's, if either is the block's own. */
  public boolean hasEntry(int source, int target) {
    return source < to
        ? listens.find(source, target) >= 0
        : target < to && listeners.find(target, source) >= 0;
  }

  /** Whether each edge has two entries, even if they differ in weight. */
  public boolean undirected() {
    return wiring == null ? symmetric() : wiring.undirected();
  }

  /** The edges that met an agent when the graph was loaded. */
  public int givenDegree(int agent) {
    return (wiring == null ? degrees : wiring.degrees())[agent];
  }

  /** The entries that meet an agent, in either direction. */
  public int degree(int agent) {
    return degrees[agent];
  }

  /** Multiplies the first of two interleaved vectors by W and the second by its transpose. */
  public void multiply(double[] pair, double[] product, int first, int end) {
    if (routing.copies().size() > 0 && first < end) {
      // Rows read these in no order. Read in order first, they arrive at the full speed of memory.
      Copies copies = routing.copies();
      touch(pair, Math.max(0, first - NEARBY_ROWS), Math.min(agents.size(), end + NEARBY_ROWS));
      touch(
          pair,
          copies.copyStart()[copies.tile(first)],
          copies.copyStart()[copies.tile(end - 1) + 1]);
    }
    if (symmetric()) {
      listens.multiplyBoth(pair, product, first, end);
    } else if (undirected()) {
      listens.multiplyBoth(listeners.weights(), pair, product, first, end);
    } else {
      listens.multiplyLane(0, pair, product, first, end);
      listeners.multiplyLane(1, pair, product, first, end);
    }
  }

  /** This block's share of the edges: over all blocks, each comes once. */
  public EdgeBatch edges() {
    Ids.Builder sources = new Ids.Builder();
    Ids.Builder targets = new Ids.Builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    HubRows pieces = routing.hubRows();
    IntUnaryOperator originals = routing.copies().originals();
    int hubs = from == 0 ? pieces.hub().length : 0;
    for (int row = from; row < to + hubs; row++) {
      Links links = row < to ? listens : pieces.listens();
      int own = row < to ? row : row - to;
      int agent = row < to ? row : pieces.hub()[own];
      for (int entry = links.begin(own); entry < links.end(own); entry++) {
        int other = originals.applyAsInt(links.column()[entry]);
        if (!routing.isProxy(other)
            && links.weight(entry) > 0
            && (!symmetric() || Sorting.compare(ids, agent, other) <= 0)) {
          sources.add(ids, agent);
          targets.add(ids, other);
          weights.add(links.weight(entry));
        }
      }
    }
    return new EdgeBatch(
        sources.build(),
        targets.build(),
        weights.build().toArray(),
        ids.select(IntStream.range(from, to).toArray()));
  }

  /** Reads one value of each cache line. The test at the end only keeps the reads compiled in. */
  private static void touch(double[] pair, int first, int end) {
    long bits = 0;
    for (int column = first; column < end; column += PAIRS_IN_A_LINE) {
      bits ^= Double.doubleToRawLongBits(pair[2 * column]);
    }
    if (bits == UNLIKELY_BITS) {
      Thread.onSpinWait();
    }
  }

  private long workBefore(int agent) {
    return (long) AGENT_WORK * agent
        + listens.begin(agent)
        + (symmetric() ? 0 : listeners.begin(agent));
  }
}
