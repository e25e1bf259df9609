package suasion.engine;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.block.Weighting;

/**
 * The name of a vector that is partitioned with the graph. The engine holds its values.
 *
 * @param lanes one for each of the values at an index, which are interleaved: how a row weighs it
 *     when the vector is the operand of a sweep. A hub's partial sums are formed by these
 * @param isMessage whether its values matter only in the round that writes them
 */
public record Field(String name, Domain domain, List<Weighting> lanes, boolean isMessage)
    implements Serializable {
  /** A vector on the agents. In a sweep a pair goes through W and Wᵀ, and any other through W. */
  public Field(String name, int width) {
    this(
        name,
        Domain.AGENTS,
        width == 2
            ? List.of(Weighting.LISTENS, Weighting.LISTENERS)
            : Collections.nCopies(width, Weighting.LISTENS),
        false);
  }

  /** An operand that an engine need not keep after its sweep. */
  public static Field message(String name, Weighting... lanes) {
    return new Field(name, Domain.AGENTS, List.of(lanes), true);
  }

  /** The vector of this name and width on a domain. */
  public Field on(Domain other) {
    return other == domain ? this : new Field(name, other, lanes, isMessage);
  }

  public int width() {
    return lanes.size();
  }

  /** Zeros, as many as the vector has on a whole block. */
  public double[] allocate(Block block) {
    return new double[Math.multiplyExact(width(), domain.to(block))];
  }
}
