package suasion.io.read;

import java.util.List;
import java.util.function.Predicate;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.ColumnBatch;
import suasion.model.BadInputException;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * A table of an id and other columns, such as observations or a plan, checked row by row and
 * cached. It goes through the same readers and rules as the agents do.
 */
public final class KeyedTable implements AutoCloseable {
  private final TableScan scan;

  private KeyedTable(TableScan scan) {
    this.scan = scan;
  }

  /**
   * Reads and checks every row.
   *
   * @param kind made by {@link TableKind#keyed}
   * @throws BadInputException with every rule that is broken; nothing stays cached
   */
  public static KeyedTable read(Host host, Source source, TableKind kind, Options options) {
    OpenTable table = OpenTable.open(host, source, kind, options);
    boolean onDriver = TableScan.fitInProcess(host, List.of(table), TableScan::fitsHeap);
    TableScan scan = new TableScan(host, table, onDriver, false, new long[0]).run();
    // Integers that were all saved as 7.0 would otherwise match no agent.
    if (table.isText()
        && scan.tally().any(Counted.ODD_IDS)
        && scan.tally().get(Counted.ODD_IDS) == scan.tally().get(Counted.TEXT_IDS)) {
      scan.close();
      table
          .notes()
          .warn(
              "%s: ids such as %s are read in their plain spelling. To keep them as they are, pass --exact-ids."
                  .formatted(table.name(), scan.tally().textId()));
      scan = scan.next(table, true, new long[0]).run();
    }
    if (!scan.errors().isEmpty()) {
      scan.close();
      throw new BadInputException(String.join("\n", scan.errors()));
    }
    return new KeyedTable(scan);
  }

  public Parts<ColumnBatch> batches() {
    return scan.batches(ColumnBatch.class);
  }

  /** The roles of a batch's labels: those that the table has, in the order of its kind. */
  public List<String> labelNames() {
    return names(role -> role.type() == ColumnRole.Type.LABEL);
  }

  /** The same for its numbers. The columns of a wide table come last, under their own names. */
  public List<String> numberNames() {
    return names(ColumnRole::isNumber);
  }

  public TableFacts facts() {
    return scan.facts();
  }

  /** Whole sentences. */
  public List<String> warnings() {
    return scan.warnings();
  }

  /** Releases the cache. */
  @Override
  public void close() {
    scan.close();
  }

  private List<String> names(Predicate<ColumnRole> test) {
    return scan.settings().roles().stream().filter(test).map(ColumnRole::name).toList();
  }
}
