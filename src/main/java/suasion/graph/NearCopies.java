package suasion.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.block.Scatter;
import suasion.model.Ids;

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

  private NearCopies() {}

  /**
   * Changes the block's matrix in place, unless it is small or would need too many copies. A
   * directed one stays as it is, since its rows must keep the order of their true columns.
   */
  static Block add(Block block) {
    Routing routing = block.routing();
    int columns = routing.columns();
    if (!block.symmetric() || columns < Ordering.FEWEST) {
      return block;
    }
    int[] firstCopy = new int[2 + (block.to() - 1) / TILE];
    int[] sources =
        new int[(int) Math.min(block.listens().column().length, (long) MOST_COPIES * block.to())];
    int count = findFarValues(block, sources, firstCopy);
    if (count == 0 || count > sources.length) {
      return block;
    }
    Scatter found = Scatter.gathering(Arrays.copyOf(sources, count));
    // Within a tile, copies keep the order of their sources, so that writes go front to back.
    int[] tileOf = new int[count];
    for (int tile = 0; tile + 1 < firstCopy.length; tile++) {
      Arrays.fill(tileOf, firstCopy[tile], firstCopy[tile + 1], tile);
    }
    int[] next = firstCopy.clone();
    int[] original = Arrays.copyOf(IntStream.range(0, columns).toArray(), columns + count);
    int[] target = found.target();
    for (int i = 0; i < count; i++) {
      target[i] = columns + next[tileOf[target[i]]]++;
      original[target[i]] = found.source()[i];
    }
    redirect(block, original, firstCopy);
    Ids ids = block.ids().select(original);
    Routing more =
        routing.withCopies(found, Arrays.stream(firstCopy).map(copy -> columns + copy).toArray());
    return new Block(
        ids,
        block.agents(),
        block.listens(),
        block.listeners(),
        block.degrees(),
        more,
        null,
        0,
        block.to());
  }

  /** Lists and counts each tile's distinct far columns. A count above the room means too many. */
  private static int findFarValues(Block block, int[] sources, int[] firstCopy) {
    Links links = block.listens();
    boolean[] seen = new boolean[block.routing().columns()];
    int count = 0;
    for (int tile = 0; tile + 1 < firstCopy.length; tile++) {
      for (int entry = firstEntry(block, tile); entry < firstEntry(block, tile + 1); entry++) {
        int column = links.column()[entry];
        if (isFar(block, tile, column) && !seen[column]) {
          if (count == sources.length) {
            return count + 1;
          }
          seen[column] = true;
          sources[count++] = column;
        }
      }
      for (int i = firstCopy[tile]; i < count; i++) {
        seen[sources[i]] = false;
      }
      firstCopy[tile + 1] = count;
    }
    return count;
  }

  private static void redirect(Block block, int[] original, int[] firstCopy) {
    int[] column = block.listens().column();
    int columns = block.routing().columns();
    int[] copyOf = new int[columns];
    for (int tile = 0; tile + 1 < firstCopy.length; tile++) {
      for (int copy = columns + firstCopy[tile]; copy < columns + firstCopy[tile + 1]; copy++) {
        copyOf[original[copy]] = copy;
      }
      for (int entry = firstEntry(block, tile); entry < firstEntry(block, tile + 1); entry++) {
        column[entry] = isFar(block, tile, column[entry]) ? copyOf[column[entry]] : column[entry];
      }
    }
  }

  private static int firstEntry(Block block, int tile) {
    return block.listens().start()[(int) Math.min(block.to(), (long) tile * TILE)];
  }

  private static boolean isFar(Block block, int tile, int column) {
    int offset = column - tile * TILE;
    return (offset < -NEAR || offset >= TILE + NEAR) && !block.routing().isProxy(column);
  }
}
