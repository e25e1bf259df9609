package suasion.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.block.Links;
import suasion.model.Ids;
import suasion.model.Workers;

/** Gives the edges of a block other weights, and leaves its agents and entries where they are. */
public final class Reweighing {
  /** The positive weight of an edge, by the keys of its ends' ids. Their order must not matter. */
  public interface EdgeWeights {
    double of(long key, long otherKey);
  }

  private Reweighing() {}

  /** For a block that has no split hubs. */
  public static BuiltBlock of(BuiltBlock built, EdgeWeights weights, Workers workers) {
    Agents old = built.block().agents();
    double[] strength = new double[old.size()];
    Agents agents = old.rewired(old.initial(), new double[old.size()]);
    List<Block> segments =
        workers.map(
            built.segments().size(),
            s -> {
              Block segment = built.segments().get(s);
              Links listens = weighed(segment.listens(), segment, weights);
              for (int row = segment.from(); row < segment.to(); row++) {
                strength[row] =
                    Arrays.stream(listens.weights(), listens.begin(row), listens.end(row)).sum();
                agents.inverseStrength()[row] = strength[row] > 0 ? 1 / strength[row] : 0;
              }
              Links listeners =
                  segment.symmetric() ? listens : weighed(segment.listeners(), segment, weights);
              return new Block(
                  segment.ids(),
                  agents,
                  listens,
                  listeners,
                  segment.degrees(),
                  segment.routing(),
                  null,
                  segment.from(),
                  segment.to());
            });
    return new BuiltBlock(segments, strength, built.ofEdges(), built.ofValues());
  }

  private static Links weighed(Links links, Block segment, EdgeWeights weights) {
    Ids ids = segment.ids();
    IntUnaryOperator originals = segment.routing().copies().originals();
    double[] values = new double[links.column().length];
    for (int row = links.firstRow(); row < links.endRow(); row++) {
      for (int entry = links.begin(row); entry < links.end(row); entry++) {
        values[entry] =
            weights.of(ids.key(row), ids.key(originals.applyAsInt(links.column()[entry])));
      }
    }
    return links.weighing(values);
  }
}
