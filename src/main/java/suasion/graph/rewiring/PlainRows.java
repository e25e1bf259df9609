package suasion.graph.rewiring;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.block.Scatter;
import suasion.graph.BuiltBlock;

/**
 * Lays a block out as {@link Rewiring} needs it: in one segment, without copies of far values, with
 * each row in order, and with the self-loops that were left out. It must have no split hubs.
 */
public final class PlainRows {
  private PlainRows() {}

  /** Leaves the given block as it is. */
  public static BuiltBlock of(BuiltBlock built) {
    Block block = built.block();
    Routing routing = block.routing();
    int[] original = IntStream.range(0, routing.columns()).toArray();
    for (int copy = 0; copy < routing.copies().size(); copy++) {
      original[routing.copies().target()[copy]] = routing.copies().source()[copy];
    }
    Links listens = rows(built, Block::listens, original);
    return built.with(
        new Block(
            block.ids().select(Arrays.copyOf(original, routing.firstCopy())),
            block.agents(),
            listens,
            block.symmetric() ? listens : rows(built, Block::listeners, original),
            block.degrees(),
            routing.withCopies(Scatter.NONE, new int[0]),
            null,
            0,
            block.to()));
  }

  private static Links rows(BuiltBlock built, Function<Block, Links> matrix, int[] original) {
    return Links.collect(
        built.strength().length,
        true,
        into -> {
          for (Block segment : built.segments()) {
            Links links = matrix.apply(segment);
            for (int row = segment.from(); row < segment.to(); row++) {
              for (int entry = links.begin(row); entry < links.end(row); entry++) {
                into.add(row, original[links.column()[entry]], links.weight(entry));
              }
              if (built.hasLoneLoop(row)) {
                into.add(row, row, built.strength()[row]);
              }
            }
          }
        });
  }
}
