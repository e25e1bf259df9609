package suasion.io.read;

import java.util.Optional;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.text.Messages;
import suasion.model.BadInputException;

/**
 * Where a table names its agents by nothing but their rows: the number of the first, by the other
 * table's ids.
 */
final class RowNumbers {
  private RowNumbers() {}

  /** Empty unless the other table's ids are integers that fit one way of counting, and not both. */
  static Optional<Long> first(long rows, Tally other) {
    if (other.any(Counted.TEXT_IDS)) {
      return Optional.empty();
    }
    if (!other.any(Counted.INTEGER_IDS)
        || (other.ids().least() == 0 && other.ids().greatest() < rows)) {
      return Optional.of(0L);
    }
    return other.ids().least() >= 1 && other.ids().greatest() == rows
        ? Optional.of(1L)
        : Optional.empty();
  }

  /** Whether the other table's ids run from 0 or 1, and are just so many. */
  static boolean fitExactly(long rows, Tally other) {
    return first(rows, other)
        .filter(first -> other.ids().least() == first && other.ids().greatest() == first + rows - 1)
        .isPresent();
  }

  static BadInputException unknown(OpenTable table, long rows, TableScan other) {
    Tally tally = other.tally();
    String found =
        tally.any(Counted.TEXT_IDS) ? "such as " + tally.textId() : "from " + tally.ids();
    String remedy =
        "If the rows are in the order of those ids, pass the id of the first to "
            + table.kind().firstId()
            + ".";
    if (tally.any(Counted.TEXT_IDS) && table.kind().isEdges()) {
      remedy = "If the agents are listed in the order of the matrix, pass --agents-first-id 0.";
    } else if (!table.kind().isEdges()
        && (tally.any(Counted.TEXT_IDS) || tally.ids().greatest() - tally.ids().least() >= rows)) {
      remedy = "Give each row its id.";
    }
    return new BadInputException(
        "%s has %s without ids, and %s has ids %s. %s"
            .formatted(
                table.name(), Messages.counted(rows, "row"), other.table().name(), found, remedy));
  }

  /** Rows can be counted only by one reader, from the start of one file. */
  static void requireOneFile(OpenTable table) {
    if (table.files().filter(files -> files.files().size() == 1).isEmpty()) {
      throw new BadInputException(
          table.name()
              + " has no id column, and only the rows of a single file have an order to go by. Name the column with --id-column.");
    }
  }
}
