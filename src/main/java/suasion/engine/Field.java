package suasion.engine;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import suasion.block.Weighting;

/**
 * The name of a vector that is partitioned with the agents.
 *
 * @param lanes one for each of an agent's values, which are interleaved: how a row weighs it when
 *     the vector is the operand of a sweep. A hub's partial sums are formed by these
 * @param scratch whether its values matter only in the round that writes them
 */
public record Field(String name, List<Weighting> lanes, boolean scratch) implements Serializable {
  /** A pair goes through the matrix and its transpose, and any other vector through the matrix. */
  public Field(String name, int width) {
    this(
        name,
        width == 2
            ? List.of(Weighting.LISTENS, Weighting.HEARD)
            : Collections.nCopies(width, Weighting.LISTENS),
        false);
  }

  /** An operand that an engine need not keep after its sweep. */
  public static Field message(String name, Weighting... lanes) {
    return new Field(name, List.of(lanes), true);
  }

  public int width() {
    return lanes.size();
  }

  // Written out because every step looks vectors up, and a record's own are slow until compiled.
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Field field && name.equals(field.name) && width() == field.width();
  }
}
