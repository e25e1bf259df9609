package suasion.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Copies;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.block.Scatter;
import suasion.model.ArrayOps;
import suasion.model.Sorting;
import suasion.model.Workers;

/**
 * Gives each tile of rows its own copies of the far values that it reads, as further columns.
 *
 * <p>Even in the best order a fifth of a social graph's entries point far from their row, and each
 * such read waits for memory: they take most of a product. Copying those values first, in the order
 * in which they lie, costs a fraction of that. This is propagation blocking (Beamer et al.).
 *
 * <p>The segments of a large block go in <i>phases</i>, which use the same columns one after the
 * other. So only one phase's copies exist at a time.
 */
final class NearCopies {
  /** The work of a tile, so little that its copies fit a core's own cache. */
  private static final int TILE_WORK = 1 << 16;

  /** Values within so many columns of a tile are in cache, or soon will be. */
  private static final int NEAR = 1 << 13;

  // A phase reads the whole operand, so its work grows with the agents. But its copies take memory.
  private static final long PHASE_WORK_FOR_AN_AGENT = 12;
  private static final long LEAST_PHASE_WORK = 1 << 21;
  private static final long MOST_PHASE_WORK = 1 << 24;

  // A copy takes 8 bytes. Tiles get theirs until a phase has so many for each agent, or entry.
  private static final int COPIES_FOR_AN_AGENT = 3;
  private static final double COPIES_FOR_AN_ENTRY = 0.25;

  /**
   * A tile's far entries, in the order of their columns.
   *
   * @param distinct those columns without repeats
   */
  private record FarEntries(long[] columns, int[] entries, int[] distinct) {}

  private NearCopies() {}

  /**
   * Changes the matrix of a block's segments in place, unless it is small. A directed one stays as
   * it is, since its rows must keep the order of their true columns.
   */
  static List<Block> add(List<Block> segments, Workers workers) {
    Routing routing = segments.get(0).routing();
    if (!segments.get(0).symmetric() || routing.columns() < Ordering.FEWEST) {
      return segments;
    }
    long phaseWork =
        Math.max(
            LEAST_PHASE_WORK,
            Math.min(MOST_PHASE_WORK, PHASE_WORK_FOR_AN_AGENT * routing.columns()));
    List<List<Block>> phases = new ArrayList<>();
    for (int first = 0, end = 0; first < segments.size(); first = end) {
      for (long work = 0; end < segments.size() && work < phaseWork; end++) {
        work += segments.get(end).work();
      }
      phases.add(segments.subList(first, end));
    }
    List<Routing> routings =
        workers.map(
            phases.size(),
            phase ->
                routing.withCopies(
                    copies(phases.get(phase), phases.size() == 1 ? workers : Workers.SERIAL)));
    return IntStream.range(0, phases.size())
        .boxed()
        .flatMap(
            phase ->
                phases.get(phase).stream()
                    .map(segment -> segment.with(segment.agents(), routings.get(phase))))
        .toList();
  }

  private static Copies copies(List<Block> phase, Workers workers) {
    List<Block> tiles =
        phase.stream()
            .flatMap(segment -> segment.slices(1 + segment.work() / TILE_WORK).stream())
            .toList();
    int endRow = phase.get(phase.size() - 1).to();
    double room =
        Math.max(
            (double) COPIES_FOR_AN_AGENT * (endRow - phase.get(0).from()),
            COPIES_FOR_AN_ENTRY
                * (double)
                    phase.stream().mapToLong(segment -> segment.listens().column().length).sum());
    List<FarEntries> far = workers.map(tiles.size(), tile -> farEntries(tiles.get(tile)));
    int first = phase.get(0).routing().firstCopy();
    int[] copyStart = new int[tiles.size() + 1];
    copyStart[0] = first;
    for (int tile = 0; tile < tiles.size(); tile++) {
      int wanted = copyStart[tile] + far.get(tile).distinct.length;
      copyStart[tile + 1] = wanted - first <= room ? wanted : copyStart[tile];
    }
    int[] sources = new int[copyStart[tiles.size()] - first];
    workers.run(
        tiles.size(),
        tile -> {
          if (copyStart[tile + 1] > copyStart[tile]) {
            FarEntries own = far.get(tile);
            System.arraycopy(
                own.distinct, 0, sources, copyStart[tile] - first, own.distinct.length);
            redirect(tiles.get(tile).listens().column(), own, copyStart[tile]);
          }
        });
    Scatter scatter = Scatter.gathering(sources);
    for (int copy = 0; copy < sources.length; copy++) {
      scatter.target()[copy] += first;
    }
    return new Copies(
        scatter,
        ArrayOps.ints(
            tiles.size() + 1, tile -> tile < tiles.size() ? tiles.get(tile).from() : endRow),
        copyStart);
  }

  private static FarEntries farEntries(Block tile) {
    Links links = tile.listens();
    int firstProxy = tile.routing().proxyStart()[0];
    int end = links.begin(tile.to());
    int[] entries = new int[end - links.begin(tile.from())];
    int count = 0;
    for (int entry = links.begin(tile.from()); entry < end; entry++) {
      int column = links.column()[entry];
      entries[count] = entry;
      // By the signs, since a test would often be mispredicted.
      count +=
          (((column - tile.from() + NEAR) | (tile.to() + NEAR - column)) & (column - firstProxy))
              >>> 31;
    }
    long[] columns = new long[count];
    for (int i = 0; i < count; i++) {
      columns[i] = links.column()[entries[i]];
    }
    int[] sorted = ArrayOps.gather(entries, Sorting.sort(columns));
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      entries[distinct] = (int) columns[i];
      distinct += i + 1 < count && columns[i + 1] == columns[i] ? 0 : 1;
    }
    return new FarEntries(columns, sorted, Arrays.copyOf(entries, distinct));
  }

  private static void redirect(int[] matrix, FarEntries far, int firstCopy) {
    for (int i = 0, copy = firstCopy; i < far.entries.length; i++) {
      copy += i > 0 && far.columns[i] != far.columns[i - 1] ? 1 : 0;
      matrix[far.entries[i]] = copy;
    }
  }
}
