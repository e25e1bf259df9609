package suasion.graph.rewiring;

import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import suasion.block.Block;
import suasion.block.Copies;
import suasion.block.Links;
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
    Links listens = rows(built, Block::listens);
    return built.with(
        new Block(
            block.ids(),
            block.agents(),
            listens,
            block.symmetric() ? listens : rows(built, Block::listeners),
            block.degrees(),
            block.routing().withCopies(Copies.NONE),
            null,
            0,
            block.to()));
  }

  private static Links rows(BuiltBlock built, Function<Block, Links> matrix) {
    return Links.collect(
        built.strength().length,
        true,
        into -> {
          for (Block segment : built.segments()) {
            Links links = matrix.apply(segment);
            IntUnaryOperator originals = segment.routing().copies().originals();
            for (int row = segment.from(); row < segment.to(); row++) {
              for (int entry = links.begin(row); entry < links.end(row); entry++) {
                into.add(row, originals.applyAsInt(links.column()[entry]), links.weight(entry));
              }
              if (built.hasLoneLoop(row)) {
                into.add(row, row, built.strength()[row]);
              }
            }
          }
        });
  }
}
