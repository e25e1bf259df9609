package suasion.io.read;

import java.util.List;
import java.util.Optional;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.collect.ColumnBatch;
import suasion.model.BadInputException;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * A table that is read with a graph and goes by its ids, such as observations or a plan. It is
 * checked row by row, and cached.
 */
public final class KeyedTable implements AutoCloseable {

  /** Such a table before it is read. Its kind is made by {@link TableKind#keyed}. */
  public record Wanted(Source source, TableKind kind, Options options) {
    /** Whether the source has the columns that this kind of table needs. It reads only a head. */
    public boolean hasItsColumns(Host host) {
      try {
        OpenTable.open(host, source, kind, options);
        return true;
      } catch (BadInputException other) {
        return false;
      }
    }
  }

  private final TableScan scan;

  private final Scope scope = new Scope();
  private Optional<Parts<ColumnBatch>> respelled = Optional.empty();

  KeyedTable(TableScan scan) {
    this.scan = scan;
  }

  /**
   * Spells the ids as the table that names the graph's agents does.
   *
   * @param exact whether the graph tells spellings apart, so that only a guarding quote is dropped
   */
  void spellAs(TableScan graph, boolean exact) {
    respelled = Optional.of(GraphSpelling.adopt(scan, graph, exact, scope));
    scan.close();
    if (!exact) {
      scan.warn(
          "%s spells some ids otherwise than the graph does, as 7.0 for 7 or '@ann for @ann. They are taken for the graph's. To keep them apart, pass --exact-ids."
              .formatted(scan.table().name()));
    }
  }

  public Parts<ColumnBatch> batches() {
    return respelled.orElseGet(() -> scan.batches(ColumnBatch.class));
  }

  /**
   * The roles of a batch's labels: those that the table has, in the order of its kind. Columns that
   * share one role come last, under their own names.
   */
  public List<ColumnRole> labels() {
    return scan.settings().roles().stream()
        .filter(role -> role.type() == ColumnRole.Type.LABEL)
        .toList();
  }

  /** The same for its numbers. */
  public List<ColumnRole> numbers() {
    return scan.settings().roles().stream().filter(ColumnRole::isNumber).toList();
  }

  /** The names of the columns of numbers that play no role. */
  public List<String> unreadNumbers() {
    return scan.tally().unreadNumbers();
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
    scope.close();
    scan.close();
  }
}
