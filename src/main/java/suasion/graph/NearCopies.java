package suasion.graph;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.block.Scatter;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.model.Workers;

/**
 * Gives each tile of rows its own copies of the far values that it reads, as further columns.
 *
 * <p>Even in the best order a fifth of a social graph's entries point far from their row, and each
 * such read waits for memory: they take two thirds of a product. Copying those values first, in the
 * order in which they lie, costs a fifth of that. This is propagation blocking (Beamer et al.).
 */
final class NearCopies {
  private static final int TILE = Routing.TILE;

  /** Values within so many columns of a tile are in cache, or soon will be. */
  private static final int NEAR = 2 * TILE;

  /** More copies than this for each agent would take too much memory. */
  private static final int MOST_COPIES = 3;

  /** The widest operand, of four values for each column, must fit an array. */
  private static final int MOST_COLUMNS = Integer.MAX_VALUE / 4 - 8;

  private NearCopies() {}

  /**
   * Changes the matrix of a block's segments in place, unless it is small or would need too many
   * copies. A directed one stays as it is, since its rows must keep the order of their true
   * columns.
   */
  static List<Block> add(List<Block> segments, Workers workers) {
    Block block = segments.get(0);
    int columns = block.routing().columns();
    if (!block.symmetric() || columns < Ordering.FEWEST) {
      return segments;
    }
    List<Block> tiles = segments.stream().flatMap(NearCopies::tiles).toList();
    AtomicLong room =
        new AtomicLong(
            Math.min((long) MOST_COPIES * block.agents().size(), MOST_COLUMNS - columns));
    List<int[]> far =
        workers.map(
            tiles.size(),
            tile -> {
              int[] own = room.get() < 0 ? new int[0] : farColumns(tiles.get(tile));
              room.addAndGet(-own.length);
              return own;
            });
    if (room.get() < 0 || far.stream().allMatch(own -> own.length == 0)) {
      return segments;
    }
    int[] copyStart =
        ArrayOps.ints(far.size() + 1, tile -> tile == 0 ? 0 : far.get(tile - 1).length);
    ArrayOps.accumulate(copyStart, columns);
    int[] original = new int[copyStart[far.size()]];
    for (int column = 0; column < columns; column++) {
      original[column] = column;
    }
    workers.run(
        tiles.size(),
        tile -> {
          System.arraycopy(far.get(tile), 0, original, copyStart[tile], far.get(tile).length);
          redirect(tiles.get(tile), far.get(tile), copyStart[tile]);
        });
    Scatter copies = Scatter.gathering(Arrays.copyOfRange(original, columns, original.length));
    for (int i = 0; i < copies.size(); i++) {
      copies.target()[i] += columns;
    }
    Ids ids = block.ids().select(original);
    Routing routing = block.routing().withCopies(copies, copyStart);
    return segments.stream().map(segment -> segment.with(ids, block.agents(), routing)).toList();
  }

  /** A segment begins where a tile does. */
  private static Stream<Block> tiles(Block segment) {
    return IntStream.iterate(segment.from(), first -> first < segment.to(), first -> first + TILE)
        .mapToObj(first -> segment.slice(first, Math.min(segment.to(), first + TILE)));
  }

  /** In order and without repeats, so that copies are written front to back. */
  private static int[] farColumns(Block tile) {
    Links links = tile.listens();
    int end = links.begin(tile.to());
    long[] far = new long[end - links.begin(tile.from())];
    int count = 0;
    for (int entry = links.begin(tile.from()); entry < end; entry++) {
      far[count] = links.column()[entry];
      count += isFar(tile, links.column()[entry]) ? 1 : 0;
    }
    far = Arrays.copyOf(far, count);
    int[] distinct = Sorting.sort(far);
    count = 0;
    for (int i = 0; i < far.length; i++) {
      if (i == 0 || far[i] != far[i - 1]) {
        distinct[count++] = (int) far[i];
      }
    }
    return Arrays.copyOf(distinct, count);
  }

  private static void redirect(Block tile, int[] far, int firstCopy) {
    int[] column = tile.listens().column();
    for (int entry = tile.listens().begin(tile.from()), end = tile.listens().begin(tile.to());
        entry < end;
        entry++) {
      if (isFar(tile, column[entry])) {
        column[entry] = firstCopy + ArrayOps.countBelow(far, column[entry]);
      }
    }
  }

  private static boolean isFar(Block tile, int column) {
    int offset = column - tile.from();
    return (offset < -NEAR || offset >= TILE + NEAR) && !tile.routing().isProxy(column);
  }
}
