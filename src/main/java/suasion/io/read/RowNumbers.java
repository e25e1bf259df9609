package suasion.io.read;

import java.util.Optional;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.options.GraphOptions;

/**
 * Where a table names its agents by nothing but their rows: the number of the first, by the other
 * table's ids.
 */
final class RowNumbers {
  private RowNumbers() {}

  /** Reads a table without ids, with its rows numbered as the edges count. */
  static void numberRows(TableScan table, TableScan edges) {
    TableKind kind = table.table().kind();
    String name = table.table().name();
    if (table.tally().columns().keySet().stream().anyMatch(ColumnRole::isTime)) {
      throw new BadInputException(
          name + " has no id column, so it does not say whose each row is.");
    }
    table.rerunWith(kind.firstId(), "0");
    long rows = table.tally().get(Counted.ROWS);
    if (rows == 0 || table.tally().hasFailed()) {
      return;
    }
    if (table.tally().any(Counted.NUMBERED_TOP) && fitExactly(rows - 1, edges.tally())) {
      throw new BadInputException(
          "%s has one row more than the edges have ids, and the first is 0. If that is the header that pandas writes, pass %s yes; if it is an opinion, %<s no."
              .formatted(name, kind.header()));
    }
    Optional<Long> first = first(rows, edges.tally());
    if (first.isEmpty() && table.errors().isEmpty()) {
      throw unknown(table.table(), rows, edges);
    }
    long from = first.orElse(0L);
    if (from > 0) {
      table.rerunWith(kind.firstId(), "1");
    }
    table.warn(
        "%s has no ids, so its rows are taken for agents %s to %s, in order. To confirm, pass %s %2$s."
            .formatted(name, from, from + rows - 1, kind.firstId()));
  }

  /** A matrix without names has been read as from 0, but counts as the other table does. */
  static void numberMatrix(TableScan edges, TableScan other) {
    if (!edges.tally().any(Counted.UNNUMBERED) || !other.tally().any(Counted.BYTES)) {
      return;
    }
    long rows = edges.tally().ids().greatest() + 1;
    Optional<Long> first = first(rows, other.tally());
    if (first.orElse(0L) > 0) {
      edges.rerunWith(TableKind.EDGES.firstId(), "1");
    } else if (first.isEmpty() && !other.table().kind().isAgents()) {
      edges.warn(
          "%s has no names, so its rows are taken for agents 0 to %s, but %s does not show that it counts so. To choose, pass --edges-first-id."
              .formatted(edges.table().name(), rows - 1, other.table().name()));
    } else if (first.isEmpty()
        && other.errors().isEmpty()
        && other.tally().unread().stream().noneMatch(ColumnNames::isRowIndex)) {
      throw unknown(edges.table(), rows, other);
    }
  }

  /** The header that pandas writes for unnamed columns looks like an edge. */
  static void checkFirstEdge(TableScan edges, TableScan agents) {
    Tally tally = agents.tally();
    if (edges.tally().any(Counted.NUMBERED_TOP)
        && tally.ids().least() > 0
        && tally.ids().greatest() == edges.tally().ids().greatest()
        && tally.unread().isEmpty()) {
      String doubt =
          edges.table().name()
              + " starts with an edge from 0 to 1, but no agent has the id 0. If that is the header that pandas writes, pass --edges-header yes; if it is an edge, --edges-header no.";
      if (!agents.table().options().has(GraphOptions.DEFAULT_OPINION)) {
        throw new BadInputException(doubt);
      }
      edges.warn(doubt);
    }
  }

  /** Empty unless the other table's ids are integers that fit one way of counting, and not both. */
  private static Optional<Long> first(long rows, Tally other) {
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
  private static boolean fitExactly(long rows, Tally other) {
    return first(rows, other)
        .filter(first -> other.ids().least() == first && other.ids().greatest() == first + rows - 1)
        .isPresent();
  }

  private static BadInputException unknown(OpenTable table, long rows, TableScan other) {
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
