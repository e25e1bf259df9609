package suasion.io.collect;

import java.io.Serializable;
import java.util.BitSet;

/**
 * How well one column matches a sample of the edges' ids.
 *
 * @param found the places in the sample of the ids that the column has
 * @param rows those that have such an id: more than are found if the column repeats some
 * @param print a hash of the column's values and their rows, equal for columns that are
 */
public record IdMatches(String column, BitSet found, long rows, long print)
    implements Serializable {

  /** With the same column of another part. */
  public IdMatches plus(IdMatches other) {
    BitSet both = (BitSet) found.clone();
    both.or(other.found);
    return new IdMatches(column, both, rows + other.rows, print + other.print);
  }

  public int count() {
    return found.cardinality();
  }
}
