package suasion.io.check;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** What a table's owner knows of a column of labels, such as times, that the reader does not. */
public interface LabelRules extends Serializable {

  /** A class of its own, since each serialisable lambda takes milliseconds to set up. */
  enum AnyText implements LabelRules {
    INSTANCE
  }

  /** The rule that a cell breaks, worded to follow "time is 'x', but". Integers are not asked. */
  default Optional<String> fault(String text) {
    return Optional.empty();
  }

  /**
   * The column to read, or the columns that together make up the label.
   *
   * @param rivals the columns that bear one of the usual names, from the best name down
   */
  default List<String> choose(List<String> rivals, TableSample sample) {
    return rivals.subList(0, 1);
  }

  /** The columns of a wide table that are named by such labels. */
  default List<String> wavesAmong(List<String> names) {
    return List.of();
  }
}
